import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { memoryStore } from './memory-store';

let copies = 0;

export const readFixture = (name) =>
  JSON.parse(readFileSync(`tests/fixtures/${name}.json`, 'utf8'), (key, value) =>
    key === 'bytes' ? new Uint8Array(Buffer.from(value, 'base64')) : value,
  );

/** Builds a database as an earlier release left it, from the fixture alone, and gives its name. */
export async function restoreFixture(fixture) {
  const { version, stores } = readFixture(fixture);
  const upgrade = (db) => {
    for (const [storeName, { indexes, rows, ...options }] of Object.entries<never>(stores)) {
      const store = db.createObjectStore(storeName, options);
      for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
      for (const { key, value, bytes } of rows) store.put(value ?? bytes, key);
    }
  };
  const name = `${fixture}-${++copies}`;
  (await openDB(name, version, { upgrade })).close();
  return name;
}

export const storeFromFixture = async (fixture) => memoryStore(await restoreFixture(fixture));
