import { storeFromFixture } from '../../../tests/storage/database-fixture';
import { memoryStore } from '../../../tests/storage/memory-store';
import { changeNotes } from '../edits/change-notes';
import { createNote, deleteNote, editNote } from './note-commands';
import { rebuildSummaries } from './rebuild-summaries';
import { allSummaries } from './summaries';
import { summariesLinkingTo } from './summaries-by-title';
import { SUMMARY_VERSION } from './summary-version';

const atOnce = async () => undefined;

/** Leaves the summaries as a worse reader would have made them. */
async function spoil(store) {
  const { store: summaries, done } = store.db.transaction('summaries', 'readwrite');
  for (const summary of await summaries.getAll()) {
    void summaries.put({ ...summary, title: 'Stale', tags: ['stale'], links: ['stale'] });
  }
  await done;
}

async function withNotes(count) {
  const store = await memoryStore();
  await changeNotes(store, async (batch) => {
    for (let note = 0; note < count; note++) await createNote(batch, `Note ${note}\n#fresh`);
  });
  const fresh = await allSummaries(store);
  await spoil(store);
  const announced = [];
  store.announce = ({ notes = [] }) => announced.push(...notes);
  return { store, fresh, announced };
}

test("release 1's summaries are made again, and nothing that syncs changes", async () => {
  const store = await storeFromFixture('database-v1');
  await spoil(store);
  const synced = () =>
    Promise.all(['heads', 'ledger', 'records'].map((name) => store.db.getAll(name)));
  const before = await synced();
  await rebuildSummaries(store, atOnce);
  expect(await summariesLinkingTo(store, 'plans')).toMatchObject([{ title: 'Received' }]);
  expect(await summariesLinkingTo(store, 'stale')).toEqual([]);
  expect(await synced()).toEqual(before);
});

test('a stopped rebuild goes on from its place, and runs once for each version', async () => {
  const { store, fresh, announced } = await withNotes(210);
  const stopping = jest.fn().mockResolvedValueOnce(0).mockRejectedValue(new Error('Stopped.'));
  await expect(rebuildSummaries(store, stopping)).rejects.toThrow('Stopped.');
  expect(announced).toHaveLength(200);

  const pages = jest.fn(atOnce);
  await rebuildSummaries(store, pages);
  await rebuildSummaries(store, pages);
  expect(pages).toHaveBeenCalledTimes(1);
  expect(await allSummaries(store)).toEqual(fresh);
  expect(announced).toEqual(fresh.map(({ id }) => id));

  await store.db.put('state', { version: SUMMARY_VERSION - 1, rebuiltTo: 'x' }, 'summaries');
  await rebuildSummaries(store, pages);
  expect(pages).toHaveBeenCalledTimes(3);
  expect(announced).toHaveLength(210);
});

test('a note that is edited or deleted while its page is read keeps the newer state', async () => {
  const { store, fresh } = await withNotes(2);
  const [edited, deleted] = fresh.map(({ id }) => id);
  const meanwhile = () =>
    changeNotes(store, async (batch) => {
      await editNote(batch, edited, () => [{ at: 0, remove: 0, insert: 'Newer\n' }]);
      await deleteNote(batch, deleted);
    });
  let changing;
  const { db } = store;
  const slowDb = {
    getAllKeys: db.getAllKeys.bind(db),
    transaction: db.transaction.bind(db),
    async get(name, key) {
      const value = await db.get(name, key);
      if (name === 'heads') await (changing ??= meanwhile());
      return value;
    },
  };
  await rebuildSummaries({ ...store, db: slowDb }, atOnce);
  expect(await allSummaries(store)).toMatchObject([{ id: edited, title: 'Newer' }]);
});
