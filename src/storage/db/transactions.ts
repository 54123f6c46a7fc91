import type { StoreNames } from 'idb';
import type { Schema, WriteTransaction } from './schema';
import type { Store } from './store';

export function abortIfOpen(transaction: WriteTransaction): void {
  try {
    transaction.abort();
  } catch (error) {
    // IndexedDB has no way to ask whether a transaction has ended, other than this error.
    if ((error as DOMException).name !== 'InvalidStateError') throw error;
  }
}

/** Writes all of `work` or none of it, and resolves once that is committed. */
export async function writeWhole<Result>(
  { db }: Store,
  names: StoreNames<Schema>[],
  work: (transaction: WriteTransaction) => Promise<Result>,
): Promise<Result> {
  const transaction = db.transaction(names, 'readwrite');
  try {
    const [result] = await Promise.all([work(transaction), transaction.done]);
    return result;
  } catch (error) {
    abortIfOpen(transaction);
    // Requests only say that they were aborted; their transaction knows why.
    throw transaction.error ?? error;
  }
}
