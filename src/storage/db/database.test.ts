import { openDB } from 'idb';
import {
  readFixture,
  restoreFixture,
  storeFromFixture,
} from '../../../tests/storage/database-fixture';
import { memoryStore } from '../../../tests/storage/memory-store';
import { openRecord } from '../../notes/crdt/record';
import { settingsFrom } from '../../notes/settings';
import { foldEdits } from '../edits/change-notes';
import { ORDERS } from '../../notes/search/sort-orders';
import { NewerDatabaseError, openDatabase } from './database';
import { MIGRATIONS } from './migrations';
import { readHeads } from '../notes/heads';
import { listHistory, readHistoryText } from '../history/history';
import { storedSettings } from './settings';
import { firstSummaries } from '../notes/summaries';
import { summariesLinkingTo } from '../notes/summaries-by-title';
import { listTrash } from '../history/trash';

test('a version 1 database opens whole, unfolded edits included', async () => {
  const store = await storeFromFixture('database-v1');
  await foldEdits(store);

  const ids = (await firstSummaries(store, 'title', 10)).map(({ id }) => id);
  expect((await readHeads(store, ids)).map(({ version }) => version.text)).toEqual([
    '# Plans\n\n- [ ] café #home\nunfolded',
    '# Inbox\n\n- pending',
    'Received\nSee [[Plans]] 😀',
  ]);
  expect(await readHistoryText(store, (await listHistory(store, ids[0]))[0])).toBe('A first draft');
  expect(await listTrash(store)).toMatchObject([{ version: { text: 'Old list' } }]);
  expect(await summariesLinkingTo(store, 'plans')).toMatchObject([{ title: 'Received' }]);
  expect((await openRecord(await store.db.get('records', ids[2]))).text).toContain('Received');
  expect(settingsFrom(await storedSettings.read(store))).toMatchObject({
    theme: 'dark',
    font: 'sans',
  });
  expect(await store.db.count('damaged')).toBe(1);
});

test('a database from a newer release is refused', async () => {
  (await openDB('newer', 1000)).close();
  await expect(memoryStore('newer')).rejects.toThrow(NewerDatabaseError);
});

function layoutOf(db) {
  const layouts = [...db.objectStoreNames].map((name) => {
    const { store } = db.transaction(name);
    const indexes = [...store.indexNames].map((indexName) => {
      const { keyPath, multiEntry } = store.index(indexName);
      return { name: indexName, keyPath, multiEntry };
    });
    return [name, { keyPath: store.keyPath, autoIncrement: store.autoIncrement, indexes }];
  });
  return Object.fromEntries(layouts);
}

test.each([1, 2])('the steps still make the database of version %i', async (version) => {
  const { stores } = readFixture(`database-v${version}`);
  for (const store of Object.values(stores)) delete store.rows;
  const db = await openDatabase(`steps-${version}`, MIGRATIONS.slice(0, version));
  expect(layoutOf(db)).toEqual(stores);
});

test('the steps give every sort order its index', async () => {
  const { store } = (await memoryStore()).db.transaction('summaries');
  for (const order of ORDERS) expect(store.index(order).keyPath).toBe(`keys.${order}`);
});

describe('a later step', () => {
  async function addSizes(_db, transaction) {
    const trash = transaction.objectStore('trash');
    for (const entry of await trash.getAll()) {
      await trash.put({ ...entry, size: entry.version.text.length });
    }
    trash.createIndex('size', 'size');
  }

  test('can rewrite rows and add an index, and the next one sees them', async () => {
    let seen;
    const count = async (_db, transaction) => {
      seen = await transaction.objectStore('trash').index('size').count('Old list'.length);
    };
    await openDatabase(await restoreFixture('database-v1'), [...MIGRATIONS, addSizes, count]);
    expect(seen).toBe(1);
  });

  test.each([
    ['throws', () => Promise.reject(new Error('No good.')), /unchanged: No good/],
    ['is refused', (_db, all) => all.objectStore('state').add(0, 'totals'), /unchanged: ./],
  ])('that %s leaves the database as it was, and says why', async (_, failing, message) => {
    const name = await restoreFixture('database-v1');
    await expect(openDatabase(name, [...MIGRATIONS, addSizes, failing])).rejects.toThrow(message);
    const db = await openDB(name);
    expect(db.version).toBe(1);
    expect(await db.getAll('trash')).toEqual([
      readFixture('database-v1').stores.trash.rows[0].value,
    ]);
  });
});
