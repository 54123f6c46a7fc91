import type { IDBPDatabase, IDBPTransaction } from 'idb';

/**
 * Untyped, because a step meets the database as it was then, not as `Schema` is now. It may await
 * requests of `transaction` and nothing else: any other wait lets the browser commit half-way.
 */
export type Migration = (
  db: IDBPDatabase,
  transaction: IDBPTransaction<unknown, string[], 'versionchange'>,
) => void | Promise<void>;

/**
 * Step n takes the database from version n to n + 1. A released step has already run for some
 * people and will run for others, so it never changes, and uses no value from outside this file.
 */
export const MIGRATIONS: readonly Migration[] = [
  (db) => {
    for (const name of ['heads', 'ledger', 'records', 'trash']) {
      db.createObjectStore(name, { keyPath: 'id' });
    }
    const summaries = db.createObjectStore('summaries', { keyPath: 'id' });
    summaries.createIndex('changed', 'keys.changed');
    summaries.createIndex('created', 'keys.created');
    summaries.createIndex('title', 'keys.title');
    summaries.createIndex('links', 'links', { multiEntry: true });
    db.createObjectStore('pending', { keyPath: ['branch', 'seq'] });
    const branches = db.createObjectStore('branches', { keyPath: 'id' });
    branches.createIndex('note', 'note');
    branches.createIndex('time', 'time');
    db.createObjectStore('history');
    db.createObjectStore('damaged', { autoIncrement: true });
    db.createObjectStore('state');
  },
  (db, transaction) => {
    const pictures = db.createObjectStore('pictures', { keyPath: 'file' });
    pictures.createIndex('names', 'names', { multiEntry: true });
    for (const name of ['picture-bytes', 'dictionaries']) db.createObjectStore(name);
    transaction.objectStore('summaries').createIndex('pictures', 'pictures.count');
  },
];
