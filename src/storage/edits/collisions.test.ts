import { memoryStore, openTab } from '../../../tests/storage/memory-store';
import { createNote } from '../notes/note-commands';
import { takeIn } from '../sync-state/intake';
import { changeNotes } from './change-notes';
import { forgetSettledCollisions, readCollisions } from './collisions';
import { dismissMergeNotice, hasMergeNotice, mergeNoticeKey } from './merge-notice';

const swap = (tab, old, insert) => tab.edit(tab.text.indexOf(old), old.length, insert);

/** Two tabs on one note. The second takes in nothing until it is told to catch up. */
async function editedApart(one, other) {
  const store = await memoryStore();
  const created = await changeNotes(store, (batch) => createNote(batch, 'Trip\nFare 900\nBye'));
  const { id } = created;
  const [a, b] = [await openTab(store, id), await openTab(store, id)];
  swap(a, ...one);
  await a.catchUp();
  swap(b, ...other);
  await b.catchUp(false);
  const lines = async (where = store) =>
    (await readCollisions(where, id)).map(({ first, second }) => [first, second].sort());
  return { store, id, a, b, lines, start: created.version };
}

const collided = () => editedApart(['900', '950'], ['900', '80']);

test.each([
  ['in different words', ['Fare', 'Price'], ['900', '950']],
  ['alike', ['900', '950'], ['900', '950']],
  ['in a line that the other deleted', ['Fare 900\n', ''], ['900', '950']],
])('edits %s leave no notice', async (_name, one, other) => {
  const { store, id } = await editedApart(one, other);
  expect(await hasMergeNotice(store, id)).toBe(false);
});

test('lines kept twice are listed until the notice is dismissed', async () => {
  const { store, id, b, lines } = await collided();
  expect(await lines()).toEqual([['Fare 80', 'Fare 950']]);
  await forgetSettledCollisions(store, id);
  expect(await hasMergeNotice(store, id)).toBe(true);
  await dismissMergeNotice(store, id);
  b.append(' now');
  await b.catchUp();
  expect(await hasMergeNotice(store, id)).toBe(false);
});

test('the list follows typing that goes on, in the lines and around them', async () => {
  const { a, b, lines } = await collided();
  b.edit(b.text.indexOf('80') + 2, 0, '0');
  await b.catchUp();
  await a.catchUp();
  a.edit(0, 0, 'More\n');
  swap(a, '950', '950 each');
  await a.catchUp();
  expect(await lines()).toEqual([['Fare 800', 'Fare 950 each']]);
});

test('a line deleted by hand ends the notice, and does not pair the other with its neighbour', async () => {
  const { store, id, a, lines } = await collided();
  await a.catchUp();
  swap(a, `\n${a.text.split('\n')[1]}`, '');
  await a.catchUp();
  expect(await lines()).toEqual([]);
  await forgetSettledCollisions(store, id);
  expect(await hasMergeNotice(store, id)).toBe(false);
});

test('a device that only receives the merged note is told too', async () => {
  const { store, id, lines, start } = await collided();
  const { version } = await store.db.get('heads', id);
  const other = await memoryStore();
  for (const one of [start, version]) await changeNotes(other, (batch) => takeIn(batch, id, one));
  expect(await lines(other)).toEqual([['Fare 80', 'Fare 950']]);
});

test('the mark that release 1 left after any merge tells nothing, and is cleared', async () => {
  const { store, id, lines } = await editedApart(['Fare', 'Price'], ['900', '950']);
  await store.db.put('state', true, mergeNoticeKey(id));
  expect(await lines()).toEqual([]);
  await forgetSettledCollisions(store, id);
  expect(await hasMergeNotice(store, id)).toBe(false);
});
