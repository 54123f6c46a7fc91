/** @jest-environment jsdom */
import { watch } from 'vue';
import { inPage, storeWith } from '../../tests/state/page';
import { beginDeletion } from './deletions';
import { deleteNotes } from './note-actions';
import { createNotebook } from './notebook';
import { notices } from './notices';

test('a deletion that fails partway says how far it came, and that much can be undone', async () => {
  const { store, disk, ids } = await storeWith(...Array(52).fill('Note'));
  const notebook = inPage(() => createNotebook(store));
  await notebook.list.loadAll();
  notebook.newNote();
  // The first notice is the progress after one portion.
  watch(notices, () => (disk.state = 'full'), { flush: 'sync', once: true });
  await deleteNotes(notebook, beginDeletion(ids));

  const [notice] = notices.value;
  expect(notice.message).toMatch(
    /^Moved 50 notes to the trash. 2 notes could not be moved: .*full/,
  );
  expect(notice.error).toBe(true);
  expect([...notebook.selection.value]).toEqual(ids.slice(50));
  expect(notebook.list.count.value).toBe(2);

  disk.state = 'sound';
  await notice.action.run();
  expect(notebook.list.count.value).toBe(52);
});
