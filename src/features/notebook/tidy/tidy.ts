// All that the page's start-up code knows of this folder, which loads on demand.
import type { Notebook } from '../../../state/notebook';
import { archive, duplicate, merge, togglePins, unarchive } from './actions';
import { readChosen } from './chosen';
import { showMenu } from './menu';
import type { Point } from './shown';
import { tagNotes } from './tag-choices';

export { changeTag } from './tag-choices';
export { default as TidyDialog } from './TidyDialog.vue';

const ACTIONS = { archive, duplicate, merge, showMenu, tagNotes, togglePins, unarchive };

export type ActionName = keyof typeof ACTIONS;

export async function act(name: ActionName, notebook: Notebook, ids: string[], at?: Point) {
  await ACTIONS[name](notebook, await readChosen(notebook, ids), at);
}
