import type { Splice } from '../splice';
import { longestInOrder } from './longest-in-order';
import { unitsOf } from './words';

// Not the `diff` package: its time grows with the square of the changes, and Replace all can make
// tens of thousands. This finds a good match, though not always the best, in close to linear time.

/** Text that stays, then text that goes, then text that comes. */
export interface Step {
  keep: number;
  remove: number;
  insert: string;
}

/** A unit that stays: its index before and after. */
type Match = [from: number, to: number];

/** Below this share of the shorter text, what two texts have in common is taken for chance. */
const LEAST_IN_COMMON = 1 / 3;

const linesOf = (text: string): string[] => text.match(/[^\n]+|\n/g) ?? [];
const isBlank = (unit = '') => unit.trim() === '';

/** Units that occur once in each text are almost surely the same, so they are matched first. */
function uniqueMatches(before: string[], after: string[]): Match[] {
  const placesIn = (units: string[]) => {
    const places = new Map<string, number>();
    units.forEach((unit, at) => places.set(unit, places.has(unit) ? -1 : at));
    return places;
  };
  const earlier = placesIn(before);
  const matches: Match[] = [];
  for (const [unit, to] of placesIn(after)) {
    const from = earlier.get(unit) ?? -1;
    if (from >= 0 && to >= 0 && !isBlank(unit)) matches.push([from, to]);
  }
  return longestInOrder(matches, ([from]) => from);
}

/** The closest unit ahead, other than a blank, that both texts have before `end`. */
function nextMatch(before: string[], after: string[], start: Match, end: Match): Match {
  const passed = [new Map<string, number>(), new Map<string, number>()] as const;
  for (let [from, to] = start; from < end[0] || to < end[1]; from++, to++) {
    const [old = '', fresh = ''] = [
      from < end[0] ? before[from] : '',
      to < end[1] ? after[to] : '',
    ];
    if (!isBlank(old) && !passed[0].has(old)) passed[0].set(old, from);
    if (!isBlank(fresh) && !passed[1].has(fresh)) passed[1].set(fresh, to);
    const [oldIsAt, freshWasAt] = [passed[1].get(old), passed[0].get(fresh)];
    if (oldIsAt !== undefined) return [from, oldIsAt];
    if (freshWasAt !== undefined) return [freshWasAt, to];
  }
  return end;
}

/** Compares two texts unit by unit, and hands each stretch that differs to `differ`. */
function compare(before: string[], after: string[], differ: (a: string, b: string) => Step[]) {
  const steps: Step[] = [];
  const keep = (units: string[]) =>
    steps.push({ keep: units.join('').length, remove: 0, insert: '' });
  let [from, to] = [0, 0];
  const sureMatches: Match[] = [...uniqueMatches(before, after), [before.length, after.length]];
  for (const end of sureMatches) {
    while (from < end[0] || to < end[1]) {
      const start = from;
      while (from < end[0] && to < end[1] && before[from] === after[to])
        [from, to] = [from + 1, to + 1];
      keep(before.slice(start, from));
      const next = nextMatch(before, after, [from, to], end);
      let [fromEnd, toEnd] = next;
      while (fromEnd > from && toEnd > to && before[fromEnd - 1] === after[toEnd - 1]) {
        [fromEnd, toEnd] = [fromEnd - 1, toEnd - 1];
      }
      const [old, fresh] = [before.slice(from, fromEnd).join(''), after.slice(to, toEnd).join('')];
      if (old || fresh) for (const step of differ(old, fresh)) steps.push(step);
      keep(before.slice(fromEnd, next[0]));
      [from, to] = next;
    }
    keep(before.slice(from, from + 1));
    [from, to] = [from + 1, to + 1];
  }
  return steps;
}

const replaceWhole = (before: string, insert: string): Step[] => [
  { keep: 0, remove: before.length, insert },
];

function compareWords(before: string, after: string): Step[] {
  if (!before || !after) return replaceWhole(before, after);
  const steps = compare(unitsOf(before), unitsOf(after), replaceWhole);
  const kept = steps.reduce((sum, { keep }) => sum + keep, 0);
  const isRelated = kept >= Math.min(before.length, after.length) * LEAST_IN_COMMON;
  return isRelated ? steps : replaceWhole(before, after);
}

/** The steps from one text to another that touch only the lines, and in them the words, that differ. */
export function narrow(before: string, after: string): Step[] {
  if (!before || !after) return replaceWhole(before, after);
  return compare(linesOf(before), linesOf(after), compareWords);
}

/** Each splice costs whoever applies it a copy of the text. */
const MOST_SPLICES = 500;

/** The same as splices, so that a caret stays by its words; or one splice if they are too many. */
export function narrowSplices(before: string, after: string): Splice[] {
  const splices: Splice[] = [];
  let at = 0;
  for (const { keep, remove, insert } of narrow(before, after)) {
    if (remove || insert) splices.push({ at: at + keep, remove, insert });
    at += keep + insert.length;
  }
  return splices.length > MOST_SPLICES
    ? [{ at: 0, remove: before.length, insert: after }]
    : splices;
}
