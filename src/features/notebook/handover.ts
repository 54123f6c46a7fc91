import { earlyEdit } from '../first-paint/early-keys';
import { exceedsNoteLimit, normalizeText, NOTE_LIMIT_LABEL } from '../../notes/text';
import type { Notebook } from '../../state/notebook';
import { notify } from '../../state/notices';
import { page } from './page';

// From the plain field of the first paint to the editor, with every key typed so far.

const firstPaint = () => document.querySelector('#first-paint');

/** An input method's half-made word cannot move from one field to another. */
export async function compositionEnded(): Promise<void> {
  while (window.firstPaint.composing) {
    await new Promise((resolve) => {
      // A task later, once the field has the committed text.
      firstPaint()?.addEventListener('compositionend', () => setTimeout(resolve), { once: true });
    });
  }
}

/** Returns where the caret belongs, if the writer has typed or moved it. */
function takeEarlyKeys({ open }: Notebook, field: HTMLTextAreaElement) {
  const { snapshot } = window.firstPaint;
  const shown = snapshot ?? { text: '', from: 0, start: 0, end: 0 };
  const { id, text } = open.note;
  const { selectionStart: start, selectionEnd: end } = field;
  const isCurrent = snapshot?.id === id && text.startsWith(shown.text, shown.from);
  const selection = { anchor: shown.from + start, head: shown.from + end };
  const edit = earlyEdit(shown, normalizeText(field.value), text);
  if (!edit)
    return isCurrent && (start !== shown.start || end !== shown.end) ? selection : undefined;
  if (edit.insert.length > edit.remove && exceedsNoteLimit(text + edit.insert)) {
    notify({
      message: `A note holds up to ${NOTE_LIMIT_LABEL}, so that was not pasted.`,
      error: true,
    });
    return undefined;
  }
  open.edit([edit]);
  const caret = edit.at + edit.insert.length;
  return isCurrent ? selection : { anchor: caret, head: caret };
}

/** All in one task, so that no key falls between the two fields. */
export function handOver(notebook: Notebook, mount: () => void): void {
  const field = firstPaint()?.querySelector('textarea');
  const { snapshot, earlyKeysKey } = window.firstPaint;
  const wasTypedIn = field && field.value !== (snapshot?.text ?? '');
  // Words typed under a note that is gone must not land in some other note.
  if (wasTypedIn && snapshot && snapshot.id !== notebook.open.note.id) notebook.newNote();
  const selection = field && takeEarlyKeys(notebook, field);
  firstPaint()?.remove();
  mount();

  const { editor } = page;
  if (selection) {
    editor?.setPlace({ ...editor.getPlace(), ...selection });
    if (!snapshot?.still) editor?.reveal(selection.head);
  }
  editor?.focus();
  localStorage.removeItem(earlyKeysKey);
}
