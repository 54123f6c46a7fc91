import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { memoryStore } from '../../../tests/storage/memory-store';
import { openRecord } from '../../notes/crdt/record';
import { settingsFrom } from '../../notes/settings';
import { foldEdits } from '../edits/change-notes';
import { NewerDatabaseError } from './database';
import { readHeads } from '../notes/heads';
import { listHistory, readHistoryText } from '../notes/history';
import { storedSettings } from './settings';
import { firstSummaries, summariesLinkingTo } from '../notes/summaries';
import { listTrash } from '../notes/trash';

/** Builds a database as an earlier release left it, from the fixture alone. */
async function restore(name) {
  const { version, stores } = JSON.parse(
    readFileSync(`tests/fixtures/${name}.json`, 'utf8'),
    (key, value) => (key === 'bytes' ? new Uint8Array(Buffer.from(value, 'base64')) : value),
  );
  const upgrade = (db) => {
    for (const [storeName, { indexes, rows, ...options }] of Object.entries(stores)) {
      const store = db.createObjectStore(storeName, options);
      for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
      for (const { key, value } of rows) store.put(value, key);
    }
  };
  (await openDB(name, version, { upgrade })).close();
}

test('a version 1 database opens whole, unfolded edits included', async () => {
  await restore('database-v1');
  const store = await memoryStore('database-v1');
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
