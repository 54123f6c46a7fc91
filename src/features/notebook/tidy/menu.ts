import { counted } from '../../../base/counted';
import { UNTITLED } from '../../../notes/syntax/title-key';
import { beginDeletion } from '../../../state/deletions';
import { holdInput } from '../../../state/input/hold-input';
import { deleteNotes } from '../../../state/note-actions';
import type { Notebook } from '../../../state/notebook';
import { archive, arePinned, copyLinks, duplicate, exportNotes } from './actions';
import { merge, togglePins, unarchive } from './actions';
import { idsOf, type Chosen } from './chosen';
import { show, type Point } from './shown';
import { tagNotes } from './tag-choices';

/** Under the toolbar's "…" button. */
const corner = (): Point => ({ x: innerWidth, y: 44 });

/**
 * A click that opens it leaves the focus where it was. The keys typed afterwards would otherwise
 * press the button again, or go to the list, where Backspace deletes a note.
 */
export function showMenu(notebook: Notebook, notes: Chosen, at = corner()): void {
  const isOne = notes.length === 1;
  const item = (title: string, act: (notebook: Notebook, notes: Chosen) => Promise<unknown>) => ({
    title,
    run: () => act(notebook, notes),
  });
  // For those that lead to another note or to a field, where the next keys belong.
  const leading: typeof item = (title, act) => item(title, (...args) => holdInput(act(...args)));
  const items = [
    item(arePinned(notes) ? 'Unpin' : 'Pin', togglePins),
    notes.some(({ archived }) => !archived) && leading('Archive', archive),
    notes.some(({ archived }) => archived) && item('Unarchive', unarchive),
    leading('Tag…', tagNotes),
    leading('Duplicate', duplicate),
    !isOne && leading('Merge into one', merge),
    item(isOne ? 'Copy link' : 'Copy links', copyLinks),
    item('Export', exportNotes),
    {
      ...leading('Delete', () => deleteNotes(notebook, beginDeletion(idsOf(notes)))),
      destructive: true,
    },
  ].filter((one) => one !== false);
  const heading = isOne ? notes[0].title || UNTITLED : counted(notes.length, 'note');
  show({ menu: { heading, items, at } });
}
