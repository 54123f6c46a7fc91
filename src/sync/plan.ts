import { groupBy } from '../base/group-by';
import { compareVectors, type Vector } from '../notes/crdt/version';
import type { Ledger } from '../storage/sync-state/records';
import { fits, minus } from './cost';
import type { Cost, RecordKey } from './remote';

/**
 * Tombstones are never forgotten, and would in time crowd out the notes if all kept their place in
 * line. Every device must choose the same window, so this number is part of the format.
 */
export const TOMBSTONES_KEPT_FIRST = 32;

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
  /** The remote's records and the heads, and by note those of them that were chosen. */
  candidates: Candidate[];
  kept: Map<string, Candidate[]>;
  /** Notes that a later release has written, whose heads are no candidates. */
  newerNotes: Set<string>;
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

function withoutDeleted(candidates: Candidate[]): Candidate[] {
  const tombstones = candidates.filter(({ deleted }) => deleted);
  const byNote = groupBy(tombstones, ({ id }) => id);
  const isBuried = ({ id, vector }: Candidate) =>
    byNote.get(id)?.some((tombstone) => compareVectors(tombstone.vector, vector) === 'ahead');
  return candidates.filter((candidate) => candidate.deleted || !isBuried(candidate));
}

/**
 * The records that a remote should hold, by note: the highest ranks that fit.
 *
 * Each device writes what it chooses and removes the rest, so two that chose differently would undo
 * each other for ever. They share what is in the remote, but each also has records that found no
 * room there. A record that is passed over must therefore leave no trace in the choice: the walk
 * goes on past one that does not fit, and never drops a record that it has kept.
 *
 * The one exception is a tombstone, which shuts out the note that it deleted even when it gets no
 * place itself. The caller then renews it, so that it does get one.
 */
export function chooseRecords(candidates: Candidate[], budget?: Cost): Map<string, Candidate[]> {
  const kept = new Map<string, Candidate[]>();
  let room = budget ?? { bytes: Infinity, items: Infinity };
  let tombstonesLeft = budget ? TOMBSTONES_KEPT_FIRST : Infinity;

  function keep(candidate: Candidate): boolean {
    const others = kept.get(candidate.id) ?? [];
    if (others.some((other) => covers(other, candidate))) return false;
    if (!fits(candidate.cost, room)) return false;
    room = minus(room, candidate.cost);
    kept.set(candidate.id, [...others, candidate]);
    return true;
  }

  const laterTombstones: Candidate[] = [];
  for (const candidate of inOrder(withoutDeleted(candidates))) {
    if (!candidate.deleted) keep(candidate);
    else if (tombstonesLeft === 0) laterTombstones.push(candidate);
    else if (keep(candidate)) tombstonesLeft--;
  }
  for (const tombstone of laterTombstones) keep(tombstone);
  return kept;
}
