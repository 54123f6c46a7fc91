import { diffArrays } from 'diff';
import { splicesBetween, type Splice } from '../../../notes/splice';

/** A stretch of an earlier text that a later one lacks. */
export interface Gap {
  /** Its place in the earlier text. */
  from: number;
  to: number;
  /** The edit of the later text that brings it back. It removes nothing, and splits no new word. */
  mend: Splice;
}

/** Whole lines that differ, at offset `from` of the earlier text and `at` of the later. */
interface Hunk {
  from: number;
  at: number;
  removed: string;
  added: string;
}

/** Bounds the time that a comparison takes. Past it, all that differs counts as one hunk. */
const MOST_CHANGED_LINES = 400;
/** Unrelated texts share blank lines, rules and the like, which must not interleave them. */
const CHANCE_MATCH = 20;

const linesOf = (text: string) => text.split(/(?<=\n)/).filter(Boolean);

/** Both texts end in a line break. */
function hunksBetween(earlier: string, later: string): Hunk[] {
  const [splice] = splicesBetween(earlier, later);
  if (!splice) return [];
  const start = splice.at > 0 ? earlier.lastIndexOf('\n', splice.at - 1) + 1 : 0;
  const lineEnd = earlier.indexOf('\n', splice.at + splice.remove);
  const tail = lineEnd < 0 ? 0 : earlier.length - lineEnd - 1;
  const removed = earlier.slice(start, earlier.length - tail);
  const added = later.slice(start, later.length - tail);
  const changes = diffArrays(linesOf(removed), linesOf(added), {
    maxEditLength: MOST_CHANGED_LINES,
  });
  if (!changes) return [{ from: start, at: start, removed, added }];

  const hunks: Hunk[] = [];
  let [from, at] = [start, start];
  let open: Hunk | undefined;
  for (const [index, change] of changes.entries()) {
    const text = change.value.join('');
    const isSame = !change.added && !change.removed;
    const isBetween = open && index < changes.length - 1;
    if (isSame && !(isBetween && text.trim().length < CHANCE_MATCH)) open = undefined;
    else {
      if (!open) hunks.push((open = { from, at, removed: '', added: '' }));
      if (!change.added) open.removed += text;
      if (!change.removed) open.added += text;
    }
    if (!change.added) from += text.length;
    if (!change.removed) at += text.length;
  }
  return hunks;
}

/** So many characters in a row are not the same by chance. */
const ANCHOR = 40;

/** Narrows a hunk down to characters, as a cut may lie anywhere in a long paragraph. */
function narrow(hunk: Hunk, depth = 4): Hunk[] {
  const [splice] = splicesBetween(hunk.removed, hunk.added);
  if (!splice) return [];
  const [from, at] = [hunk.from + splice.at, hunk.at + splice.at];
  const removed = hunk.removed.slice(splice.at, splice.at + splice.remove);
  const added = splice.insert;
  const inAdded = Math.max(0, (added.length - ANCHOR) >> 1);
  const anchor = added.slice(inAdded, inAdded + ANCHOR);
  const inRemoved = anchor && depth > 0 ? removed.indexOf(anchor) : -1;
  if (inRemoved < 0) return [{ from, at, removed, added }];
  const [endRemoved, endAdded] = [inRemoved + anchor.length, inAdded + anchor.length];
  return [
    { from, at, removed: removed.slice(0, inRemoved), added: added.slice(0, inAdded) },
    {
      from: from + endRemoved,
      at: at + endAdded,
      removed: removed.slice(endRemoved),
      added: added.slice(endAdded),
    },
  ].flatMap((half) => narrow(half, depth - 1));
}

function gapsOf(hunk: Hunk): Gap[] {
  const gaps = narrow(hunk)
    .filter(({ removed }) => removed)
    .map(({ from, at, removed, added }) => ({
      from,
      to: from + removed.length,
      mend: { at, remove: 0, insert: removed },
      isWrittenOver: added !== '',
    }));
  if (!gaps.some(({ isWrittenOver }) => isWrittenOver)) return gaps;
  // There is no telling just where the new words start, so the old lines go above them, whole.
  const mend = { at: hunk.at, remove: 0, insert: hunk.removed };
  return [{ from: gaps[0]!.from, to: gaps.at(-1)!.to, mend }];
}

/** In order. Each `mend` has its offset in `later` as given, so they apply from the last back. */
export function gapsBetween(earlier: string, later: string): Gap[] {
  return hunksBetween(`${earlier}\n`, `${later}\n`)
    .flatMap(gapsOf)
    .map((gap) => {
      if (gap.mend.at <= later.length) return gap;
      // It follows the line break that was added for comparing, and ends in the other one.
      const insert = `\n${gap.mend.insert.slice(0, -1)}`;
      return { ...gap, mend: { at: later.length, remove: 0, insert } };
    });
}
