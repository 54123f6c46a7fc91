import { memoryStore } from '../../../../tests/storage/memory-store';
import { notices } from '../../../state/notices';
import { storedBackupState } from '../../../storage/db/backup-state';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote } from '../../../storage/notes/note-commands';
import { checkBackups } from './backup-check';

jest.mock('../files/scratch-file', () => ({ sweepScratchFiles: async () => {} }));

/** What a new tab shows once it has done its duty. */
async function shownBy(store) {
  notices.value = [];
  await checkBackups(store);
  return notices.value.map(({ message }) => message);
}

test('the reminder comes with the 25th note, and only once', async () => {
  const store = await memoryStore();
  const add = () => changeNotes(store, (batch) => createNote(batch, 'Note'));
  for (let count = 0; count < 24; count++) await add();
  expect(await shownBy(store)).toEqual([]);
  await add();
  expect(await shownBy(store)).toEqual([expect.stringContaining('no backup')]);
  expect(await shownBy(store)).toEqual([]);
});

test('every new tab shows a failure', async () => {
  const store = await memoryStore();
  const failure = { time: store.now(), cause: 'The disk is full.' };
  await storedBackupState.update(store, () => ({ enabled: true, failure }));
  expect(await shownBy(store)).toEqual([expect.stringContaining('The disk is full.')]);
  expect(await shownBy(store)).toHaveLength(1);
});
