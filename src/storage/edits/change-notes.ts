import { Batch } from './batch';
import { foldPending } from './fold-pending';
import type { Store } from '../db/store';

/**
 * The one way to change notes: takes the lock, folds every tab's pending edits, runs `change`,
 * writes all of it in one transaction and announces it. If anything throws, nothing is written.
 * The lock is not re-entrant: `change` must not call this again.
 */
export function changeNotes<Result>(
  store: Store,
  change: (batch: Batch) => Result | Promise<Result>,
): Promise<Result> {
  return store.lock(async () => {
    const batch = await Batch.begin(store);
    await foldPending(batch);
    const result = await change(batch);
    await batch.commit();
    return result;
  });
}

/** Brings the heads up to date with what has been typed. */
export const foldEdits = (store: Store): Promise<void> => changeNotes(store, () => undefined);
