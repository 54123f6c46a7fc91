import { compareVectors, type Vector } from '../notes/version';
import type { Ledger } from '../storage/records';
import { fits, minus, total } from './cost';
import type { Cost, RecordKey } from './remote';

/** Part of the format, like the order and the budget. */
const TOMBSTONES_KEPT_FIRST = 32;

/** All that choosing needs to know of a record. */
export interface Outline extends RecordKey {
  rank: number;
  vector: Vector;
  deleted: boolean;
}

export interface Candidate extends Outline {
  name: string;
  cost: Cost;
}

/** Something named like a record that cannot be taken in. */
export interface Broken {
  name: string;
  cost: Cost;
  state: 'damaged' | 'expired' | 'unreadable';
}

/** What a remote should hold, given the heads up to `serial`. */
export interface Plan {
  serial: number;
  ledger: Ledger;
  /** False if some heads are not sealed yet, and so were not considered. */
  complete: boolean;
  kept: Map<string, Candidate[]>;
  leftAlone: Broken[];
  /** The budget less all that is foreign or left alone. */
  room?: Cost;
}

export function outlineOf({ id, hash, size, rank, vector, deleted }: Outline): Outline {
  return { id, hash, size, rank, vector, deleted };
}

/** Whether `a` has seen all that `b` has. */
export function covers(a: { vector: Vector }, b: { vector: Vector }): boolean {
  const order = compareVectors(a.vector, b.vector);
  return order === 'equal' || order === 'ahead';
}

function inOrder(candidates: Candidate[]): Candidate[] {
  return candidates
    .map((candidate) => ({
      candidate,
      sum: Object.values(candidate.vector).reduce((sum, counter) => sum + counter, 0),
      key: `${candidate.id}.${candidate.hash}`,
    }))
    .sort(
      (a, b) => b.candidate.rank - a.candidate.rank || b.sum - a.sum || (a.key < b.key ? -1 : 1),
    )
    .map(({ candidate }) => candidate);
}

/**
 * The records that a remote should hold, by note. Every device that has the same candidates
 * chooses the same ones, which is why writing stops.
 */
export function chooseRecords(candidates: Candidate[], budget?: Cost): Map<string, Candidate[]> {
  const kept = new Map<string, Candidate[]>();
  const keptOf = ({ id }: Candidate) => kept.get(id) ?? [];
  const isCovered = (candidate: Candidate) => keptOf(candidate).some((k) => covers(k, candidate));
  let room = budget ?? { bytes: Infinity, items: Infinity };
  let tombstonesLeft = budget ? TOMBSTONES_KEPT_FIRST : Infinity;

  /** Keeps `candidate` in the place of `replaced`, if it fits. */
  function keep(candidate: Candidate, replaced: Candidate[] = []): boolean {
    const extra = minus(candidate.cost, total(replaced.map(({ cost }) => cost)));
    if (!fits(extra, room)) return false;
    room = minus(room, extra);
    kept.set(candidate.id, [...keptOf(candidate).filter((k) => !replaced.includes(k)), candidate]);
    return true;
  }

  const skippedTombstones: Candidate[] = [];
  for (const candidate of inOrder(candidates)) {
    if (isCovered(candidate)) continue;
    if (!candidate.deleted) keep(candidate);
    else if (tombstonesLeft > 0 && keep(candidate)) tombstonesLeft--;
    else skippedTombstones.push(candidate);
  }
  for (const tombstone of skippedTombstones) {
    if (isCovered(tombstone)) continue;
    const replaced = keptOf(tombstone).filter((record) => covers(tombstone, record));
    if (!keep(tombstone, replaced)) break;
  }
  return kept;
}
