import { hashedWriter } from '../hashed-writer';
import { appendRuns } from '../runs';
import { counterOf, type Run, type Vector } from '../version';
import { textOf, type Part } from './lines';

// A repair is text that a merge types. docs/internals/merging.md shows why repairs come to an end.

/** A repair of generation g takes offsets from g times this, far beyond what a person types. */
const GENERATION_SIZE = 1e9;

/** A merge of a later generation repairs nothing. */
export const LAST_GENERATION = 16;

/** 0 for what a person typed. */
function generationOf(offset: number): number {
  const generation = Math.floor(offset / GENERATION_SIZE);
  return generation <= LAST_GENERATION ? generation : 0;
}

export const isRepair = ({ offset }: Run) => generationOf(offset) > 0;

/** The part of a vector that counts people's edits. */
export const withoutRepairs = (vector: Vector): Vector =>
  Object.fromEntries(Object.entries(vector).filter(([, count]) => count && !generationOf(count)));

/** The same as a string. */
export function editsByPeople(vector: Vector): string {
  return Object.entries(withoutRepairs(vector))
    .map((entry) => entry.join(' '))
    .sort()
    .join();
}

/** One more than the earliest generation in which one side has seen what the other has not. */
export function generationOfMerge(a: Vector, b: Vector): number {
  let earliest = Infinity;
  for (const writer of Object.keys({ ...a, ...b })) {
    const [one, other] = [counterOf(a, writer), counterOf(b, writer)];
    if (one !== other) earliest = Math.min(earliest, generationOf(Math.max(one, other)));
  }
  return earliest + 1;
}

/** Gives parts new labels, and keeps them. `place` tells apart equal texts, as their labels would. */
export type Retype = (parts: Part[], place?: string) => Part[];

function labelsOf(parts: Part[]): string {
  const runs = parts.reduce<Run[]>((all, part) => appendRuns(all, part.runs), []);
  return runs.map(({ writer, offset, length }) => `${writer} ${offset} ${length}`).join();
}

export const hasRepair = ({ runs }: Part) => runs.some(isRepair);

/**
 * For the name of a repair that replaces these copies. If it did not depend on the repairs among
 * them, two devices could each give up one for the other, and their merge would keep neither.
 */
export function repairsAmong(copies: Part[][]): string {
  const repaired = copies.filter((parts) => parts.some(hasRepair));
  return repaired
    .map((parts) => ` for ${labelsOf(parts)}`)
    .sort()
    .join('');
}

/** Devices that make the same repair label it alike, so it appears once. */
export const repairWriter = (place: string, text: string) => hashedWriter(`${place}\n${text}`);

/** Retypes for one merge, and raises the counters in `vector`. */
export function retyper(vector: Vector, generation: number): Retype {
  return (parts, place = labelsOf(parts)) => {
    const writer = repairWriter(place, textOf(parts));
    return parts.map((part) => {
      const offset = Math.max(counterOf(vector, writer), generation * GENERATION_SIZE);
      const { length } = part.text;
      vector[writer] = offset + length;
      return { ...part, runs: [{ writer, offset, length }], kept: true, isAnchor: false };
    });
  };
}
