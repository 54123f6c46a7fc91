import { foldEdits, changeNotes } from './change-notes';
import { inspectHead } from '../notes/inspect-head';
import type { Branch, Head } from '../db/schema';
import type { Store } from '../db/store';

// The part of a draft's work that loads on demand.

export { splicesByLabel } from '../../notes/crdt/merge';

export function foldAndRead(store: Store, id: string): Promise<Head | undefined> {
  return changeNotes(store, (batch) => batch.head(id));
}

export async function foldAndReadBranch(
  store: Store,
  id: string,
  branchId: string,
): Promise<{ head?: Head; branch?: Branch }> {
  await foldEdits(store);
  // The branch first: a head read later can only be newer, never older.
  const [branch, { head }] = await Promise.all([
    store.db.get('branches', branchId),
    inspectHead(store, id),
  ]);
  return { head, branch };
}
