import { ref, watch } from 'vue';
import { onListboxKey, type Move } from '../../../base/listbox-keys';
import { holdInput } from '../../../state/input/hold-input';
import { isPressed } from '../../../state/input/shortcuts';
import type { Notebook } from '../../../state/notebook';
import { commands, deleteNotes, loadTidy, runCommand } from '../commands';
import { focusNote } from '../page';

/** Choosing rows by mouse and keyboard: one opens its note, several are acted on together. */
export function useListSelection(notebook: Notebook, showActiveRow: () => void) {
  const { selection, list, search } = notebook;
  const { note } = notebook.open;
  /** The row that the keyboard is on. */
  const activeId = ref(note.id);
  const ids = () => search.rows.value.map(({ id }) => id);
  watch(
    () => note.id,
    (id) => (activeId.value = id),
  );
  // With no selection only the open note is drawn as chosen, so the keyboard goes back to it.
  watch(selection, ({ size }) => size === 0 && (activeId.value = note.id), { flush: 'sync' });

  function selectUpTo(id: string) {
    const all = ids();
    const ends = [Math.max(0, all.indexOf(note.id)), all.indexOf(id)];
    selection.value = new Set(all.slice(Math.min(...ends), Math.max(...ends) + 1));
  }

  function toggle(id: string) {
    const chosen = new Set(
      selection.value.size > 0 ? selection.value : ids().filter((it) => it === note.id),
    );
    if (!chosen.delete(id)) chosen.add(id);
    selection.value = chosen;
  }

  const clearSelection = () => (selection.value = new Set());

  /** True if it opened the note. */
  async function choose(id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    // The list follows a change of the active row, but this one may have been scrolled out of view.
    if (activeId.value === id) showActiveRow();
    const isPlain = !shiftKey && !ctrlKey && !metaKey;
    if (isPlain && selection.value.size > 0) clearSelection();
    activeId.value = id;
    if (isPlain) return notebook.openNote(id);
    if (shiftKey) selectUpTo(id);
    else toggle(id);
    return false;
  }

  /** Every key waits for the same thing, so that keys act in the order in which they came. */
  async function allIds() {
    await holdInput(Promise.all([list.loadAll(), search.typed.value && search.prepare()]));
    return ids();
  }

  async function move(to: Move, event: KeyboardEvent) {
    const all = await allIds();
    const id = all[to(all.indexOf(activeId.value), all.length)];
    if (id) await choose(id, event);
  }

  async function selectAll() {
    selection.value = new Set(await allIds());
  }

  /** The open note is marked only while it is listed, and a search may have left it out. */
  async function deleteMarked() {
    const listed = await allIds();
    const marked = selection.value.size > 0 ? selection.value : new Set([activeId.value]);
    const chosen = listed.filter((id) => marked.has(id));
    if (chosen.length > 0) await deleteNotes(notebook, chosen);
  }

  async function openMarked() {
    if ((await allIds()).includes(activeId.value)) await notebook.openNote(activeId.value);
    await focusNote();
  }

  function onKey(event: KeyboardEvent) {
    const { key, repeat, altKey, ctrlKey, metaKey } = event;
    const isDelete = (key === 'Delete' || key === 'Backspace') && !(altKey || ctrlKey || metaKey);
    if (isPressed('Mod+A', event)) {
      event.preventDefault();
      return selectAll();
    }
    if (!isDelete)
      return onListboxKey(event, { move, accept: openMarked, dismiss: clearSelection });
    event.preventDefault();
    return repeat || runCommand({ ...commands.deleteNote, run: deleteMarked }, notebook);
  }

  function onMenu(event: MouseEvent) {
    event.preventDefault();
    const marked = activeId.value;
    const run = () => holdInput(loadTidy().then((it) => it.showListMenu(notebook, event, marked)));
    return runCommand({ ...commands.menu, run }, notebook);
  }

  /** For Down in the search box. */
  const markFirst = (event: KeyboardEvent) => move(() => 0, event);

  return { activeId, choose, onKey, onMenu, markFirst };
}
