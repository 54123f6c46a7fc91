// Pairs runs of `*`, `_`, `~` and `=`, by CommonMark's rules for the first two.
import { splitsPair } from '../../splice';

export type EmphasisKind = 'em' | 'strong' | 'strikethrough' | 'highlight';

/** What is still unpaired of a run of one mark. */
export interface Run {
  mark: string;
  from: number;
  to: number;
  /** As it was written. */
  length: number;
  opens: boolean;
  closes: boolean;
}

const PUNCTUATION = /[\p{P}\p{S}]/u;
/** What puts `==` inside a word. Not Chinese, which has no spaces to set a highlight off with. */
const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d=]/u;

/** Nothing if the marks from `from` to `to` can neither open nor close. */
export function runOf(text: string, from: number, to: number): Run | undefined {
  const mark = text.charAt(from);
  const length = to - from;
  if ((mark === '~' && length > 2) || (mark === '=' && length !== 2)) return undefined;
  // Whole characters, as an emoji counts as punctuation.
  const before = from > 0 ? text.slice(from - (splitsPair(text, from - 1) ? 2 : 1), from) : ' ';
  const after = String.fromCodePoint(text.codePointAt(to) ?? 32);
  const isGap = (side: string) => !side.trim() || PUNCTUATION.test(side);
  const faces = (inner: string, outer: string) => {
    if (!inner.trim()) return false;
    if (mark === '=') return !WORD.test(outer) && inner !== '=';
    return isGap(outer) || (mark !== '_' && !PUNCTUATION.test(inner));
  };
  // Arrows and comparisons: `==>`, `<==`, `a[i]=='x'`, `a!=='x'`.
  const isSign = mark === '=' && (after === '>' || '<)]!'.includes(before));
  const opens = !isSign && faces(after, before);
  const closes = !(mark === '=' && before === '<') && faces(before, after);
  return opens || closes ? { mark, from, to, length, opens, closes } : undefined;
}

function canPair(opener: Run, closer: Run): boolean {
  if (opener.mark !== closer.mark) return false;
  if ('~='.includes(opener.mark)) return opener.length === closer.length;
  // The "rule of three" keeps `*a**b**c*` from closing at its first two stars.
  const twoFaced = opener.closes || closer.opens;
  return !twoFaced || (opener.length + closer.length) % 3 !== 0 || closer.length % 3 === 0;
}

function kindOf(mark: string, size: number): EmphasisKind {
  if (mark === '~') return 'strikethrough';
  if (mark === '=') return 'highlight';
  return size === 2 ? 'strong' : 'em';
}

/** Uses the runs up. `size` is the length of the mark at each end. */
export function pairRuns(
  runs: Run[],
  onPair: (kind: EmphasisKind, from: number, to: number, size: number) => void,
): void {
  const openers: Run[] = [];
  // Where each sort of closer last found no opener. Not searching there again keeps this linear.
  const searched = new Map<string, number>();
  for (const run of runs) {
    const sort = `${run.mark}${run.length % 3}${run.opens}`;
    const floor = searched.get(sort) ?? 0;
    for (let index = openers.length - 1; run.closes && run.from < run.to; index--) {
      const opener = openers[index];
      if (!opener || opener.from < floor) {
        searched.set(sort, run.from);
        break;
      }
      if (!canPair(opener, run)) continue;
      while (opener.from < opener.to && run.from < run.to) {
        const size = Math.min(2, opener.to - opener.from, run.to - run.from);
        onPair(kindOf(run.mark, size), (opener.to -= size), (run.from += size), size);
      }
      openers.length = opener.from < opener.to ? index + 1 : index;
    }
    if (run.opens && run.from < run.to) openers.push(run);
  }
}
