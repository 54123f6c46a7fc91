import { openDB } from 'idb';
import { causeOf } from '../../base/errors';
import { MIGRATIONS, type Migration } from './migrations';
import { NOTHING_OFFERED, storedRecovery } from './recovery-state';
import type { Database } from './schema';

export class NewerDatabaseError extends Error {
  constructor(options?: ErrorOptions) {
    super(
      'Your notes were saved by a newer release of Flyleaf. They are untouched: update Flyleaf to open them.',
      options,
    );
  }
}

/** What a new database holds, which tells it from one that an earlier release left. */
const fillNew: Migration = async (_db, transaction) => {
  await transaction.objectStore('state').put(NOTHING_OFFERED, storedRecovery.key);
};

/** Runs the steps that are due in one transaction: if one fails, the database stays as it was. */
export async function openDatabase(name: string, migrations = MIGRATIONS): Promise<Database> {
  let failure: Error | undefined;
  try {
    const db = await openDB(name, migrations.length, {
      async upgrade(upgrading, from, _to, transaction) {
        const migrate = async () => {
          const steps = from === 0 ? [...migrations, fillNew] : migrations.slice(from);
          for (const step of steps) await step(upgrading, transaction);
        };
        await Promise.all([migrate(), transaction.done]).catch((cause) => {
          const message = `The database could not be updated, and is unchanged: ${causeOf(cause)}`;
          failure = new Error(message, { cause });
          // A request that failed has aborted it already.
          if (!transaction.error) transaction.abort();
        });
      },
      // An open connection would hold up a newer release's migration for ever.
      blocking: () => db.close(),
    });
    return db as unknown as Database;
  } catch (error) {
    const newer = error instanceof DOMException && error.name === 'VersionError';
    throw newer ? new NewerDatabaseError({ cause: error }) : (failure ?? error);
  }
}
