import * as v from 'valibot';
import { followPair, keptTwiceSince, type KeptTwice } from '../../notes/crdt/kept-twice';
import type { Version } from '../../notes/crdt/version';
import type { Store } from '../db/store';
import { inspectHead } from '../notes/inspect-head';
import type { Batch } from './batch';
import { dismissMergeNotice, mergeNoticeKey } from './merge-notice';

/** More than anyone goes through one by one, and each is looked for after every change. */
const MOST_PAIRS = 100;

const runs = v.array(v.object({ writer: v.string(), offset: v.number(), length: v.number() }));
const row = v.array(
  v.object({
    at: v.number(),
    first: v.string(),
    second: v.string(),
    firstRuns: runs,
    secondRuns: runs,
  }),
);

/** Release 1 stored `true` after every merge, which names no lines. */
async function storedPairs({ db }: Store, note: string): Promise<KeptTwice[]> {
  const stored: unknown = await db.get('state', mergeNoticeKey(note));
  return v.is(row, stored) ? stored : [];
}

/** The pairs that `version` still has, from the top down, each once. */
function stillIn(version: Version, pairs: KeptTwice[]): KeptTwice[] {
  const followed = pairs.flatMap((pair) => followPair(pair, version) ?? []);
  const byPlace = new Map(followed.map((pair) => [pair.at, pair]));
  return [...byPlace.values()].sort((a, b) => a.at - b.at).slice(0, MOST_PAIRS);
}

/** A batch may take in a note twice, and the database does not have its writes yet. */
const unwritten = new WeakMap<Batch, Map<string, KeptTwice[]>>();

/** Brings a note's list up to date as its head goes from `old` to `next`. */
export async function trackCollisions(batch: Batch, note: string, old: Version, next: Version) {
  const lists = unwritten.get(batch) ?? new Map<string, KeptTwice[]>();
  const known = lists.get(note) ?? (await storedPairs(batch.store, note));
  const added = keptTwiceSince(old.vector, next, MOST_PAIRS);
  if (known.length + added.length === 0) return;
  // Through `old`, which has the edits made here: `next` may have retyped the lines.
  const pairs = stillIn(next, [...stillIn(old, known), ...added]);
  unwritten.set(batch, lists.set(note, pairs));
  batch.write((transaction) => {
    const [state, key] = [transaction.objectStore('state'), mergeNoticeKey(note)];
    return pairs.length > 0 ? state.put(pairs, key) : state.delete(key);
  });
}

/** The lines that merges kept twice, as the stored note has them now. */
export async function readCollisions(store: Store, note: string): Promise<KeptTwice[]> {
  const pairs = await storedPairs(store, note);
  const { head } = await inspectHead(store, note);
  return head ? stillIn(head.version, pairs) : [];
}

/** Forgets the list if none of it is left. Under the lock, or it might erase a merge's news. */
export function forgetSettledCollisions(store: Store, note: string): Promise<void> {
  return store.lock(async () => {
    if ((await readCollisions(store, note)).length === 0) await dismissMergeNotice(store, note);
  });
}
