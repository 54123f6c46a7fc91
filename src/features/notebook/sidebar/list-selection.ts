import { ref, watch } from 'vue';
import type { Notebook } from '../../../state/notebook';
import { commands, runCommand } from '../commands';
import { isPressed } from '../../../state/input/shortcuts';
import { focusNote } from '../page';

const MOVES: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** Choosing rows by mouse and keyboard: one opens its note, several are for deleting together. */
export function useListSelection(notebook: Notebook, showActiveRow: () => void) {
  const { selection, list } = notebook;
  const { note } = notebook.open;
  /** The row that the keyboard is on. */
  const activeId = ref(note.id);
  const ids = () => notebook.search.rows.value.map(({ id }) => id);
  watch(
    () => note.id,
    (id) => (activeId.value = id),
  );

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

  /** True if it opened the note. */
  async function choose(id: string, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    // The list follows a change of the active row, but this one may have been scrolled out of view.
    if (activeId.value === id) showActiveRow();
    activeId.value = id;
    if (shiftKey) selectUpTo(id);
    else if (ctrlKey || metaKey) toggle(id);
    else {
      if (selection.value.size > 0) selection.value = new Set();
      return notebook.openNote(id);
    }
    return false;
  }

  async function move(by: number, event: KeyboardEvent) {
    await list.loadAll();
    const all = ids();
    const id = all[Math.max(0, Math.min(all.length - 1, all.indexOf(activeId.value) + by))];
    if (id) await choose(id, event);
  }

  async function selectAll() {
    await list.loadAll();
    selection.value = new Set(ids());
  }

  function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
    const { key, repeat } = event;
    const by = MOVES[key];
    if (isPressed('Mod+A', event)) return selectAll;
    if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
    if (by) return () => move(by, event);
    if (key === 'Enter') return focusNote;
    if (key === 'Escape') return () => (selection.value = new Set());
    const isDelete = key === 'Delete' || key === 'Backspace';
    return isDelete && !repeat ? () => runCommand(commands.deleteNote, notebook) : undefined;
  }

  function onKey(event: KeyboardEvent) {
    const action = actionFor(event);
    if (action) event.preventDefault();
    return action?.();
  }

  return { activeId, choose, onKey };
}
