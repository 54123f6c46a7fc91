import { openDB } from 'idb';
import { ORDERS } from '../../notes/search/sort-orders';
import type { Database, Schema } from './schema';

/** Step n takes the database from version n to n + 1. Released steps never change. */
const MIGRATIONS: ((db: Database) => void)[] = [
  (db) => {
    for (const name of ['heads', 'ledger', 'records', 'trash'] as const) {
      db.createObjectStore(name, { keyPath: 'id' });
    }
    const summaries = db.createObjectStore('summaries', { keyPath: 'id' });
    for (const order of ORDERS) summaries.createIndex(order, `keys.${order}`);
    summaries.createIndex('links', 'links', { multiEntry: true });
    db.createObjectStore('pending', { keyPath: ['branch', 'seq'] });
    const branches = db.createObjectStore('branches', { keyPath: 'id' });
    branches.createIndex('note', 'note');
    branches.createIndex('time', 'time');
    db.createObjectStore('history');
    db.createObjectStore('damaged', { autoIncrement: true });
    db.createObjectStore('state');
  },
];

export class NewerDatabaseError extends Error {
  constructor(options?: ErrorOptions) {
    super(
      'Your notes were saved by a newer release of Flyleaf. They are untouched: update Flyleaf to open them.',
      options,
    );
  }
}

export async function openDatabase(name: string): Promise<Database> {
  try {
    const db = await openDB<Schema>(name, MIGRATIONS.length, {
      upgrade: (upgrading, from) => MIGRATIONS.slice(from).forEach((step) => step(upgrading)),
      // An open connection would hold up a newer release's migration for ever.
      blocking: () => db.close(),
    });
    return db;
  } catch (error) {
    const newer = error instanceof DOMException && error.name === 'VersionError';
    throw newer ? new NewerDatabaseError({ cause: error }) : error;
  }
}
