import { collect, importInto, liveTexts, notesOf } from '../../../tests/transfer/notebook';
import { memoryStore } from '../../../tests/storage/memory-store';
import { changeNotes } from '../edits/change-notes';
import { undoImport } from './imports';
import { takeIn } from '../sync-state/intake';
import { deleteNote, editNote } from './note-commands';
import { listTrash } from '../history/trash';

const files = { 'a.md': '---\nupdated: 2020-01-01T00:00Z\n---\n# A', 'b.md': '# B' };
const trashed = { 'k.json': { textContent: 'Binned', isTrashed: true } };
const fates = (arrivals) => arrivals.map(({ fate }) => fate);
const append = (store, id, insert) =>
  changeNotes(store, (batch) =>
    editNote(batch, id, (text) => [{ at: text.length, remove: 0, insert }]),
  );

test('the ids that a file gives are part of the format', async () => {
  const store = await memoryStore();
  await importInto(store, { 'b.md': '# B' });
  const [{ id, head }] = await notesOf(store);
  expect([id, head.runs[0].writer]).toEqual(['tfg52yu5a4', 'RjprLK']);
  expect(head.vector[await store.readWriterId()]).toBe(1);
});

test('a second import adds nothing and overwrites nothing', async () => {
  const store = await memoryStore();
  const first = await importInto(store, { ...files, ...trashed });
  expect(fates(first)).toEqual(['trashed', 'new', 'new']);
  await append(store, first[1].id, ' edited');
  expect(fates(await importInto(store, { ...files, ...trashed }))).toEqual(
    Array(3).fill('present'),
  );
  expect(await liveTexts(store)).toEqual(['# A edited', '# B']);
  expect(await listTrash(store)).toMatchObject([{ version: { text: 'Binned' } }]);
});

test('a note ranks by its own date, capped at now', async () => {
  const store = await memoryStore();
  store.clock.time = Date.UTC(2022, 0, 1);
  await importInto(store, files);
  const ranks = (await notesOf(store)).map(({ head }) => head.rank);
  expect(ranks.sort()).toEqual([Date.UTC(2020, 0, 1), store.now()]);
});

test('two devices that import one file end with one copy, and Undo on one spares the other', async () => {
  const [here, there, undone] = await Promise.all([memoryStore(), memoryStore(), memoryStore()]);
  await Promise.all([here, there].map((store) => importInto(store, files)));
  await collect(undoImport(undone, await importInto(undone, files)));
  for (const { id, head } of [...(await notesOf(there)), ...(await notesOf(undone))]) {
    await changeNotes(here, (batch) => takeIn(batch, id, head));
  }
  expect(await liveTexts(here)).toEqual(['# A', '# B']);
});

test('importing a deleted note restores it, and Undo puts it back in the trash', async () => {
  const store = await memoryStore();
  const [{ id }] = await importInto(store, files);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  const again = await importInto(store, files);
  expect(fates(again)).toEqual(['new', 'present']);
  expect(await listTrash(store)).toEqual([]);
  await collect(undoImport(store, again));
  expect(await listTrash(store)).toMatchObject([{ id }]);
  expect(await liveTexts(store)).toEqual(['# B']);
});

test('Undo leaves no trash, keeps a note edited since, and can be followed by the import', async () => {
  const store = await memoryStore();
  const arrivals = await importInto(store, { ...files, ...trashed });
  await append(store, arrivals[1].id, ' edited');
  expect(await collect(undoImport(store, arrivals))).toEqual(['removed', 'kept', 'removed']);
  expect(await liveTexts(store)).toEqual(['# A edited']);
  expect(await listTrash(store)).toEqual([]);
  const again = await importInto(store, { ...files, ...trashed });
  expect(fates(again)).toEqual(['trashed', 'present', 'new']);
});
