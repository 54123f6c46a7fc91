import { checkVersion } from '../../notes/crdt/check-version';
import type { Version } from '../../notes/crdt/version';
import type { Batch } from '../edits/batch';
import { historyRange } from './history';
import { mergeNoticeKey } from '../edits/merge-notice';
import type { TrashEntry, WriteTransaction } from '../db/schema';
import type { Store } from '../db/store';

/** Most recently deleted first. */
export async function listTrash({ db }: Store): Promise<TrashEntry[]> {
  const entries = await db.getAll('trash');
  return entries
    .filter(({ version }) => checkVersion(version))
    .sort((a, b) => b.deletedAt - a.deletedAt);
}

export async function readTrashed({ db }: Store, id: string): Promise<Version | undefined> {
  const version = (await db.get('trash', id))?.version;
  return checkVersion(version) ? version : undefined;
}

export const countTrash = ({ db }: Store): Promise<number> => db.count('trash');

async function forgetText(transaction: WriteTransaction, id: string): Promise<void> {
  const branches = transaction.objectStore('branches');
  const branchIds = await branches.index('note').getAllKeys(id);
  await Promise.all([
    ...branchIds.map((branchId) => branches.delete(branchId)),
    transaction.objectStore('history').delete(historyRange(id)),
    transaction.objectStore('state').delete(mergeNoticeKey(id)),
  ]);
}

/** Removes a deleted note's text and history from this device. Its tombstone stays. */
export async function deleteForGood(batch: Batch, id: string): Promise<void> {
  if ((await batch.head(id))?.version.deleted === false) return;
  batch.setTrash(id);
  batch.write((transaction) => forgetText(transaction, id));
}
