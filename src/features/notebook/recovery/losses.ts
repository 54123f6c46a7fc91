import { applySplices, type Splice } from '../../../notes/splice';
import { gapsBetween, type Gap } from './gaps';

// Release 1's first paint held the text within 2,000 characters of the caret. On Back, Chromium
// refilled that field with nothing, with the last words typed or selected, or with the text of an
// earlier visit, and the difference was saved as an edit. History has the text before such an edit
// but not who made it, so these rules go by its shape, and the writer has the last word.

const REACH = 2000;
/** For a cut whose ragged edges the writer has tidied since. */
const SLACK = 150;

/** A stretch of an earlier text that went in one such edit. */
export interface Loss {
  earlier: string;
  gaps: Gap[];
  kind: 'emptied' | 'cut' | 'set-back';
}

const sizeOf = (gaps: Gap[]) => gaps.reduce((sum, { from, to }) => sum + to - from, 0);
const isAbout = (length: number, wanted: number) => Math.abs(length - wanted) <= SLACK;

/** The whole note was in the field, and little is left: at most a selection, or part of a line. */
function isEmptied(earlier: string, gaps: Gap[]): boolean {
  const [first, last] = [gaps[0], gaps.at(-1)];
  if (!first || !last || earlier.length > 2 * REACH + 1) return false;
  if (2 * sizeOf(gaps) >= earlier.length) return true;
  return first.from === 0 && !earlier.slice(last.to).trim().includes('\n');
}

/** Whether the field, with the caret somewhere, would have held just this stretch. */
function isWindow(from: number, to: number, length: number): boolean {
  if (isAbout(to - from, 2 * REACH)) return true;
  // With the caret at the end, the words typed last may be left.
  if (isAbout(length - from, REACH) && 2 * (to - from) >= REACH) return true;
  const reachesAnEnd = from <= SLACK || length - to <= SLACK;
  return reachesAnEnd && to - from >= REACH - SLACK && to - from <= 2 * REACH;
}

/** One gap, or two with what was left in the field between them. */
function windowIn(earlier: string, gaps: Gap[]): Gap[] | undefined {
  const singles = gaps.map((gap) => [gap]);
  const pairs = gaps.slice(1).map((_, index) => gaps.slice(index, index + 2));
  return [...pairs, ...singles].find(
    (some) => sizeOf(some) >= REACH / 2 && isWindow(some[0]!.from, some.at(-1)!.to, earlier.length),
  );
}

/** What the step from `earlier` to `next` lost, if it has the fault's shape. */
export function lossBetween(earlier: string, next: string, older: string[]): Loss | undefined {
  const gaps = gapsBetween(earlier, next);
  if (!earlier.trim() || gaps.length === 0) return undefined;
  const window = earlier.length > REACH ? windowIn(earlier, gaps) : undefined;
  if (window && sizeOf(window) < earlier.length) return { earlier, gaps: window, kind: 'cut' };
  if (isEmptied(earlier, gaps)) {
    const keptItsStart = next.includes('\n') && earlier.startsWith(next);
    return { earlier, gaps, kind: keptItsStart ? 'set-back' : 'emptied' };
  }
  const isSetBack = sizeOf(gaps) <= 2 * REACH && older.includes(next);
  return isSetBack ? { earlier, gaps, kind: 'set-back' } : undefined;
}

const isIn = (text: string, earlier: string, { from, to }: Gap) =>
  text.includes(earlier.slice(from, to).trim());

/** Whether `text` has all of it again, wherever. */
export const isBackIn = (text: string, { earlier, gaps }: Loss): boolean =>
  gaps.every((gap) => isIn(text, earlier, gap));

/** The insertions that bring a loss back into `text`. None if most of it is there. */
function mendsFor(text: string, loss: Loss): Splice[] {
  if (isBackIn(text, loss)) return [];
  const missing = gapsBetween(loss.earlier, text).filter((gap) =>
    loss.gaps.some(({ from, to }) => gap.from < to && from < gap.to),
  );
  return 2 * sizeOf(missing) < sizeOf(loss.gaps) ? [] : missing.map(({ mend }) => mend).reverse();
}

/** Undoes a note's losses, given oldest first, by inserting only. Also tells which were missing. */
export function putBack<Found extends Loss>(text: string, losses: readonly Found[]) {
  const splices: Splice[] = [];
  const missing: Found[] = [];
  let mended = text;
  for (const loss of losses.toReversed()) {
    const mends = mendsFor(mended, loss);
    if (mends.length > 0) missing.unshift(loss);
    splices.push(...mends);
    mended = applySplices(mended, mends);
  }
  return { splices, missing, mended };
}
