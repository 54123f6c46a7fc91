import { memoryStore, openTab, storedText } from '../../../tests/storage/memory-store';
import { changeNotes } from '../edits/change-notes';
import { listHistory, readHistoryText } from './history';
import { createNote, deleteNote, editNote, restoreNote } from '../notes/note-commands';
import { thinnedOut } from './thinning';
import { deleteForGood, listTrash } from './trash';

const DAY = 24 * 3_600_000;
const PARAGRAPH = 'A sentence that is worth keeping. '.repeat(10);

async function withNote(text) {
  const store = await memoryStore();
  const { id } = await changeNotes(store, (batch) => createNote(batch, text, { pinned: true }));
  const history = async () =>
    Promise.all(
      (await listHistory(store, id)).map(async (key) => [
        key[3],
        await readHistoryText(store, key),
      ]),
    );
  return { store, id, history };
}

test('the text before a large deletion is kept, with keys that were not folded yet', async () => {
  const { store, id, history } = await withNote('short');
  const tab = await openTab(store, id);
  tab.append(' and more');
  tab.edit(0, tab.text.length, 'x');
  await tab.catchUp();
  expect(await history()).toEqual([['deletion', 'short and more']]);
});

test('holding Backspace keeps the text before it once, and mending a typo keeps nothing', async () => {
  const { store, id, history } = await withNote(PARAGRAPH);
  const tab = await openTab(store, id);
  tab.edit(0, 1, '');
  tab.edit(0, 0, 'A');
  for (let key = 1; key <= 200; key++) {
    tab.edit(tab.text.length - 1, 1, '');
    if (key % 30 === 0) await tab.catchUp();
  }
  await tab.catchUp();
  expect(await history()).toEqual([['deletion', PARAGRAPH]]);
});

test('a merge keeps both sides and the result', async () => {
  const { store, id, history } = await withNote('b');
  const [a, b] = [await openTab(store, id), await openTab(store, id)];
  a.edit(0, 0, 'a ');
  await a.catchUp();
  b.append(' c');
  await b.catchUp();
  expect(await history()).toEqual([
    ['merged', 'a b c'],
    ['before-merge', 'a b'],
    ['before-merge', 'b c'],
  ]);
});

test('a year of daily edits leaves at most 40 routine versions, and the safeguard', async () => {
  const { store, id, history } = await withNote(PARAGRAPH);
  const edit = (remove, insert) =>
    changeNotes(store, (batch) => editNote(batch, id, () => [{ at: 0, remove, insert }]));
  await edit(100, '');
  for (let day = 0; day < 365; day++) {
    store.clock.time += DAY;
    await edit(0, `${day} `);
  }
  const kept = await history();
  expect(kept.length - 1).toBeLessThanOrEqual(40);
  expect(kept.length).toBeGreaterThan(30);
  expect(kept.at(-1)).toEqual(['deletion', PARAGRAPH]);
}, 60_000);

test('past the size cap old safeguards go, but none of the last 30 days', () => {
  const keys = Array.from({ length: 365 }, (_, day) => ['n', day * DAY, day, 'deletion', 20_000]);
  expect(thinnedOut(keys, 365 * DAY)).toEqual(keys.slice(0, 265));
  const huge = keys.map((key) => key.with(4, 1_000_000));
  expect(thinnedOut(huge, 365 * DAY)).toEqual(huge.slice(0, 334));
});

test('a restored note has its text, pin and dates, under new labels', async () => {
  const { store, id } = await withNote('words');
  const before = (await store.db.get('heads', id)).version;
  await changeNotes(store, (batch) => deleteNote(batch, id));
  store.clock.time += DAY;
  await changeNotes(store, (batch) => restoreNote(batch, id));
  const after = (await store.db.get('heads', id)).version;
  expect(after).toMatchObject({ text: 'words', meta: { pinned: [true, after.rank] } });
  expect(after.meta.created[0]).toBe(before.meta.created[0]);
  expect(after.runs.map(({ writer }) => before.vector[writer])).toEqual([undefined]);
  expect(await listTrash(store)).toEqual([]);
});

test('deleting for good leaves the text nowhere, and keeps the tombstone', async () => {
  const { store, id } = await withNote('a secret');
  const tab = await openTab(store, id);
  tab.edit(0, 8, 'another secret');
  await tab.catchUp();
  await changeNotes(store, (batch) => deleteNote(batch, id));
  await changeNotes(store, (batch) => deleteForGood(batch, id));
  const everything = await Promise.all(
    [...store.db.objectStoreNames].map((name) => store.db.getAll(name)),
  );
  expect(JSON.stringify(everything)).not.toContain('secret');
  expect(await store.db.get('ledger', id)).toMatchObject({ deleted: true });
});

test('a change that throws writes nothing', async () => {
  const { store, id } = await withNote('safe');
  const failing = changeNotes(store, async (batch) => {
    await deleteNote(batch, id);
    batch.write(() => {
      throw new Error('Refused.');
    });
  });
  await expect(failing).rejects.toThrow('Refused.');
  expect(await storedText(store, id)).toBe('safe');
});
