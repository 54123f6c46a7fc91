import { watch } from 'vue';
import { noteWasEdited, takeLatestDeletion } from '../../state/deletions';
import { holdInput } from '../../state/input/hold-input';
import { isPressed } from '../../state/input/shortcuts';
import type { Notebook } from '../../state/notebook';
import { noteActions, runCommand } from './commands';
import { page } from './page';

const FIELDS = 'textarea, input:not([type=checkbox])';

/**
 * Ctrl+Z takes back the writer's last deed wherever the focus is: an action on whole notes, or else
 * an edit of the open note, such as a tick in the preview. Other fields and dialogs keep their own.
 */
export function listenForUndo(notebook: Notebook): void {
  watch(() => notebook.open.note.edits.length, noteWasEdited, { flush: 'sync' });

  function onKey(event: KeyboardEvent) {
    const isUndo = isPressed('Mod+Z', event);
    if (!isUndo && !isPressed('Mod+Shift+Z', event) && !isPressed('Mod+Y', event)) return;
    if (event.isComposing || document.querySelector('dialog[open]')) return;
    const field = event.target instanceof Element ? event.target.closest(FIELDS) : null;
    if (field && !field.closest('.CodeMirror')) return;

    const deletion = isUndo && takeLatestDeletion();
    // The editor has these keys itself, and the drawer hides what they would change.
    if (!deletion && (field || page.drawer)) return;
    event.preventDefault();
    if (!deletion) return page.editor?.[isUndo ? 'undo' : 'redo']();
    const undo = async () => (await noteActions()).undoDeletion(notebook, deletion);
    void runCommand({ title: 'Undo', run: deletion.undo ?? (() => holdInput(undo())) }, notebook);
  }

  // Ahead of the editor, which passes over a key whose default was prevented, but behind the
  // document, where keys are held while a note opens.
  document.documentElement.addEventListener('keydown', onKey, { capture: true });
}
