import { memoryStore } from '../../../tests/storage/memory-store';
import { collect, importInto, liveTexts, notesOf } from '../../../tests/transfer/notebook';
import { changeNotes } from '../edits/change-notes';
import { storeImport, undoImport } from '../notes/imports';
import { deleteNote, editNote, restoreNote } from '../notes/note-commands';
import { listTrash } from './trash';

const FILES = { 'a.md': '# A' };
const trashOf = async (store) => (await listTrash(store)).map(({ version }) => version.text);

async function editedAndDeleted() {
  const store = await memoryStore();
  const [{ id }] = await importInto(store, FILES);
  const backup = await notesOf(store);
  await changeNotes(store, (batch) =>
    editNote(batch, id, () => [{ at: 3, remove: 0, insert: ' and more' }]),
  );
  await changeNotes(store, (batch) => deleteNote(batch, id));
  return { store, backup };
}

test('importing a file again, and undoing that, leaves its edited note in the trash', async () => {
  const { store } = await editedAndDeleted();
  const arrivals = await importInto(store, FILES);
  expect(await liveTexts(store)).toEqual(['# A']);
  expect(await trashOf(store)).toEqual(['# A and more']);
  await collect(undoImport(store, arrivals));
  expect(await trashOf(store)).toContain('# A and more');
});

test('an older backup comes back beside the newer text, which can still be restored', async () => {
  const { store, backup } = await editedAndDeleted();
  await collect(storeImport(store, { notes: [], exported: backup }));
  const [{ id }] = await listTrash(store);
  await changeNotes(store, (batch) => restoreNote(batch, id));
  expect(await liveTexts(store)).toEqual(['# A', '# A and more']);
});
