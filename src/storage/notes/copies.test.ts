import { memoryStore } from '../../../tests/storage/memory-store';
import { liveTexts } from '../../../tests/transfer/notebook';
import { NOTE_LIMIT_BYTES } from '../../notes/text';
import { changeNotes } from '../edits/change-notes';
import { deleteForGood, listTrash } from '../history/trash';
import { discardCopies, duplicateNotes, mergeNotes, undoMerge } from './copies';
import { createNote, editNote } from './note-commands';

async function storeWith(...texts: string[]) {
  const store = await memoryStore();
  const ids = [];
  for (const text of texts) ids.push((await changeNotes(store, (it) => createNote(it, text))).id);
  return { store, ids };
}

const write = (store, id) =>
  changeNotes(store, (batch) => editNote(batch, id, () => [{ at: 0, remove: 0, insert: '!' }]));
const trashOf = async (store) => (await listTrash(store)).map(({ version }) => version.text).sort();
const nothing = async () => {};
const MERGED = 'A\n\n---\n\nB';

test('Undo removes the copies but for one that was written in, and fills no trash', async () => {
  const { store, ids } = await storeWith('A', 'B');
  const { results: copies } = await duplicateNotes(store, ids);
  await write(store, copies[0].id);
  expect((await discardCopies(store, copies)).results).toEqual([false, true]);
  expect(await liveTexts(store)).toEqual(['!A (copy)', 'A', 'B']);
  expect(await trashOf(store)).toEqual([]);
});

test('a merge trashes the originals, and its Undo brings them back', async () => {
  const { store, ids } = await storeWith('A', 'B');
  const merge = await mergeNotes(store, ids, nothing);
  expect([await liveTexts(store), await trashOf(store)]).toEqual([[MERGED], ['A', 'B']]);
  await undoMerge(store, merge, nothing);
  expect([await liveTexts(store), await trashOf(store)]).toEqual([['A', 'B'], []]);
});

test('links follow a merge, and its Undo turns them back', async () => {
  const texts = ['# A\n[[B]]', '---\nalias: Bee\n---\n# B', 'C [[A]] [[Bee|it]] `[[B]]`'];
  const { store, ids } = await storeWith(...texts);
  const merge = await mergeNotes(store, ids.slice(0, 2), nothing);
  expect(await liveTexts(store)).toEqual([
    expect.stringMatching(/^# A\n\[\[A#B\|B\]\]\n/),
    'C [[A]] [[A#B|it]] `[[B]]`',
  ]);
  expect((await undoMerge(store, merge, nothing)).results).toEqual([true, true]);
  expect(await liveTexts(store)).toEqual(texts);
});

test('an original that changes during a merge stays', async () => {
  const { store, ids } = await storeWith('A', 'B');
  const { trashed } = await mergeNotes(store, ids, () => write(store, ids[1]));
  expect(trashed).toEqual([ids[0]]);
  expect(await liveTexts(store)).toEqual(['!B', MERGED]);
});

test('Undo keeps a merged note that was written in, or that holds the last copy', async () => {
  const written = await storeWith('A', 'B');
  const first = await mergeNotes(written.store, written.ids, nothing);
  await write(written.store, first.merged.id);
  await undoMerge(written.store, first, nothing);
  expect(await liveTexts(written.store)).toEqual([`!${MERGED}`, 'A', 'B']);

  const { store, ids } = await storeWith('A', 'B');
  const second = await mergeNotes(store, ids, nothing);
  await changeNotes(store, (batch) => deleteForGood(batch, ids[1]));
  await undoMerge(store, second, nothing);
  expect(await liveTexts(store)).toEqual(['A', MERGED]);
});

test('a merge past the limit is refused, and nothing goes to the trash', async () => {
  const { store, ids } = await storeWith('A', 'b'.repeat(NOTE_LIMIT_BYTES));
  await expect(mergeNotes(store, ids, nothing)).rejects.toThrow('up to 5 MB');
  expect(await trashOf(store)).toEqual([]);
});
