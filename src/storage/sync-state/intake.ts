import { isLargeDeletion } from '../../notes/crdt/large-deletion';
import { mergeVersions, splicesByLabel } from '../../notes/crdt/merge';
import { sealRecord, type NoteRecord } from '../../notes/crdt/record';
import { compareVectors, type Version } from '../../notes/crdt/version';
import type { Batch } from '../edits/batch';
import { trackCollisions } from '../edits/collisions';

export type Intake = 'taken' | 'merged' | 'ignored';

function keepReplaced(batch: Batch, id: string, old: Version, next: Version): void {
  if (next.deleted || old.text === next.text) return;
  const removed = splicesByLabel(old, next).reduce((sum, { remove }) => sum + remove, 0);
  batch.keep(id, old.text, isLargeDeletion(removed, old.text.length) ? 'deletion' : 'replaced');
}

function keepMerge(batch: Batch, id: string, sides: Version[], merged: Version): void {
  for (const { text } of sides) batch.keep(id, text, 'before-merge');
  batch.keep(id, merged.text, 'merged');
}

/** Takes in a version from a remote, a backup or a tab's branch. `record` is its bytes, if known. */
export async function takeIn(
  batch: Batch,
  id: string,
  version: Version,
  record?: NoteRecord,
): Promise<Intake> {
  const ours = (await batch.head(id))?.version;
  const take = async (taken: NoteRecord | undefined): Promise<Intake> => {
    if (ours) {
      keepReplaced(batch, id, ours, version);
      await trackCollisions(batch, id, ours, version);
    }
    await batch.put(id, version, taken);
    return 'taken';
  };
  const order = ours ? compareVectors(version.vector, ours.vector) : 'ahead';
  if (!ours || order === 'ahead') return take(record);
  if (order === 'behind') return 'ignored';

  const theirRecord = record ?? (await sealRecord(id, version));
  const ourRecord = (await batch.record(id)) ?? (await sealRecord(id, ours));
  const theirsIsLower = theirRecord.hash < ourRecord.hash;
  // Two devices that merge one pair may reach different bytes; both settle on the lower key.
  if (order === 'equal') return theirsIsLower ? take(theirRecord) : 'ignored';

  const merged = theirsIsLower ? mergeVersions(version, ours) : mergeVersions(ours, version);
  if (merged.text !== ours.text && merged.text !== version.text) {
    keepMerge(batch, id, [version, ours], merged);
  } else {
    // One side already had every word, so to the reader nothing was merged.
    keepReplaced(batch, id, ours, merged);
  }
  await trackCollisions(batch, id, ours, merged);
  await batch.put(id, merged);
  return 'merged';
}
