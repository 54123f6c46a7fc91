import { memoryStore } from '../../../tests/storage/memory-store';
import { derivedNoteId } from '../../notes/crdt/derived';
import { changeNotes } from '../edits/change-notes';
import { deleteNote } from './note-commands';
import { findToday } from './today';

test('today’s note is the local date’s, and does not take the id of a deleted one', async () => {
  const store = await memoryStore();
  store.clock.time = new Date(2026, 2, 4, 23, 59).getTime();
  const { id, opening } = await findToday(store);
  expect([id, opening.text]).toEqual([await derivedNoteId('day:2026-03-04'), '# 2026-03-04\n\n']);

  await changeNotes(store, (batch) => batch.put(id, opening));
  expect((await findToday(store)).id).toBe(id);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  expect((await findToday(store)).id).toBe(await derivedNoteId('day-2:2026-03-04'));
});
