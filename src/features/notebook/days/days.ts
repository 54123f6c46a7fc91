// The commands for days other than today, and for their template. Loaded on demand.
import { dayOf } from '../../../notes/days/day';
import { dayOfNote, stepFrom } from '../../../notes/days/steps';
import { titleOf } from '../../../notes/syntax/title';
import type { Notebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { findTemplate } from '../../../storage/notes/days';
import { focusNote, uncoverNote } from '../page';

/** Counts from the open note's day, or from today if it has none. */
export async function stepDay(notebook: Notebook, by: 1 | -1): Promise<void> {
  const { store, list, open } = notebook;
  const today = dayOf(new Date(store.now()));
  const { id, text } = open.note;
  const from = await dayOfNote({ ...open.stored.value.fields, id, title: titleOf(text) });
  const readNotes = () => list.loadAll().then(() => list.rows.value);
  const day = await stepFrom(from ?? today, by, today, readNotes);
  if (!day) return notify({ message: `No ${by > 0 ? 'later' : 'earlier'} day has a note.` });
  await notebook.openDay(day);
  // Reading through past days does not need the editor, but starting one does.
  await (notebook.exists.value ? focusNote() : uncoverNote(notebook));
}

export async function editTemplate(notebook: Notebook): Promise<void> {
  // It is found by its title, which may just have been typed.
  await notebook.open.saver.settle();
  await notebook.openOrStart(await findTemplate(notebook.store));
  if (!notebook.exists.value) {
    notify({ message: 'Each new day starts with what you write below this title.' });
  }
  await uncoverNote(notebook);
}
