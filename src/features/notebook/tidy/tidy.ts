// All that the page's start-up code knows of this folder, which loads on demand.
import type { Notebook } from '../../../state/notebook';
import { archive, duplicate, merge, togglePins, unarchive } from './actions';
import { idsOf, readChosen } from './chosen';
import { showMenu } from './menu';
import { tagNotes } from './tag-choices';

export { changeTag } from './tag-choices';
export { default as TidyDialog } from './TidyDialog.vue';

const ACTIONS = { archive, duplicate, merge, showMenu, tagNotes, togglePins, unarchive };

export type ActionName = keyof typeof ACTIONS;

export async function act(name: ActionName, notebook: Notebook, ids: string[]) {
  await ACTIONS[name](notebook, await readChosen(notebook, ids));
}

/** A right click is for the row under it, and the menu key for the `marked` one. */
export async function showListMenu(notebook: Notebook, event: MouseEvent, marked: string) {
  const selected = notebook.selection.value;
  const clicked = (event.target as Element).closest<HTMLElement>('[data-note]');
  if (!clicked && event.button === 2) return;
  const id = clicked?.dataset.note ?? marked;
  const isForSelection = selected.size > 0 && (!clicked || selected.has(id));
  if (!isForSelection && !idsOf(notebook.search.rows.value).includes(id)) return;
  const row = clicked ? undefined : document.getElementById(`row-${id}`)?.getBoundingClientRect();
  const at = row ? { x: row.left + 24, y: row.bottom } : { x: event.clientX, y: event.clientY };
  showMenu(notebook, await readChosen(notebook, isForSelection ? [...selected] : [id]), at);
}
