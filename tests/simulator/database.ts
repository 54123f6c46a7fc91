import { unwrap } from 'idb';

export function dropAllDatabases() {
  globalThis.indexedDB = new IDBFactory();
}

/** fake-indexeddb keeps every finished transaction, and looks through them all for each new one. */
export function sweep(db) {
  const raw = unwrap(db)._rawDatabase;
  raw.transactions = raw.transactions.filter(({ _state }) => _state !== 'finished');
}
