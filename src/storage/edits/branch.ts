import { editVersion } from '../../notes/crdt/edit';
import { isLargeDeletion, isLargeErasure } from '../../notes/crdt/large-deletion';
import { newWriterId } from '../../notes/random-id';
import { fieldsOf } from '../../notes/crdt/version';
import { joinSteps } from './large-edits';
import type { Batch } from './batch';
import { takeIn } from '../sync-state/intake';
import type { Branch, PendingEntry } from '../db/schema';

export type PendingEdit = Extract<PendingEntry, { kind: 'edit' }>;

const NOT_THE_HEAD = -1;

/** Keeps the text before a large deletion, made at a stroke or key by key. */
function watchDeletion(batch: Batch, branch: Branch, { splices, time }: PendingEdit) {
  const { text } = branch.version;
  const removedNow = splices.reduce((sum, { remove }) => sum + remove, 0);
  if (isLargeDeletion(removedNow, text.length)) {
    batch.keep(branch.note, text, 'deletion', time);
    return undefined;
  }
  if (splices.some(({ insert }) => insert)) return undefined;
  const { before, removed: removedEarlier } = branch.erasing ?? { before: text, removed: 0 };
  const removed = removedEarlier + removedNow;
  if (before === undefined || !isLargeErasure(removed, before.length)) return { before, removed };
  batch.keep(branch.note, before, 'deletion', time);
  return { removed };
}

/** Adds edits to a tab's branch, and makes the result the head or merges it in. */
export async function extendBranch(
  batch: Batch,
  start: Branch,
  edits: readonly PendingEdit[],
): Promise<Branch> {
  const { note } = start;
  const isHead = start.stamp === ((await batch.head(note))?.stamp ?? 0);
  const shared = batch.author();
  // Off the head, the shared writer's counter may have moved on without this branch.
  const ownWriter = isHead ? undefined : (start.writer ?? newWriterId(batch.store.random));
  const author = { ...shared, writer: ownWriter ?? shared.writer };

  let branch = start;
  for (const edit of joinSteps(edits)) {
    const created = fieldsOf(branch.version).created === undefined ? edit.time : undefined;
    const version = editVersion(branch.version, edit.splices, author, {
      created,
      modified: edit.time,
    });
    const erasing = watchDeletion(batch, branch, edit);
    branch = { ...branch, seq: edit.seq, time: edit.time, version, erasing, writer: ownWriter };
  }

  if (isHead) await batch.put(note, branch.version);
  else await takeIn(batch, note, branch.version);
  const head = await batch.head(note);
  return { ...branch, stamp: head?.version === branch.version ? head.stamp : NOT_THE_HEAD };
}
