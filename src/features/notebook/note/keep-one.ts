import { findLines, type Pair } from '../../../notes/crdt/kept-twice';
import { narrow } from '../../../notes/crdt/narrow';
import { splitsPair, type Splice } from '../../../notes/splice';

// The text may have changed since a pair was read, so each edit first finds its exact lines.

export type Which = 'first' | 'second';

export const findPair = (text: string, { at, first, second }: Pair) =>
  findLines(text, `${first}\n${second}`, at);

/**
 * Leaves one version. Undefined if the two are no longer there as they were. It is typed afresh,
 * as another device may keep the other one meanwhile, and two plain deletions would leave neither.
 * That takes two splices: a single replacement would keep the old labels.
 */
export function keepOne(text: string, pair: Pair, which: Which): Splice[] | undefined {
  const at = findPair(text, pair);
  if (at === undefined) return undefined;
  const kept = pair[which];
  return [
    { at, remove: 0, insert: kept },
    { at: at + kept.length, remove: pair.first.length + 1 + pair.second.length, insert: '' },
  ];
}

/** Takes `keepOne` back. Undefined if that has been done, or the kept version has changed. */
export function keepBothAgain(text: string, pair: Pair, which: Which): Splice | undefined {
  const at = findLines(text, pair[which], pair.at);
  if (at === undefined) return undefined;
  const start = which === 'first' ? at : at - pair.first.length - 1;
  if (findPair(text, { ...pair, at: start }) === start) return undefined;
  return which === 'first'
    ? { at: at + pair.first.length, remove: 0, insert: `\n${pair.second}` }
    : { at, remove: 0, insert: `${pair.first}\n` };
}

/** How much of the text that both versions have is shown on each side of a difference. */
const CONTEXT = 30;

/** Keeps the ends that touch a difference, in whole words where the script has them. */
function shortened(text: string, isFirst: boolean, isLast: boolean): string {
  if (text.length <= 2 * CONTEXT) return text;
  const whole = (at: number) => at - Number(splitsPair(text, at));
  const start = isFirst ? '' : text.slice(0, whole(CONTEXT)).replace(/ \S*$/, ' ');
  const end = isLast ? '' : text.slice(whole(text.length - CONTEXT)).replace(/^\S* /, ' ');
  return `${start}…${end}`;
}

/** One version in pieces, with long stretches that the other has too cut short. */
export function differences(pair: Pair, which: Which): { text: string; differs: boolean }[] {
  const text = pair[which];
  const pieces: { text: string; differs: boolean }[] = [];
  let at = 0;
  for (const { keep, remove, insert } of narrow(pair.first, pair.second)) {
    const same = text.slice(at, (at += keep));
    const own = text.slice(at, (at += which === 'first' ? remove : insert.length));
    const last = pieces.at(-1);
    if (last?.differs === false) last.text += same;
    else pieces.push({ text: same, differs: false });
    if (remove || insert) pieces.push({ text: own, differs: true });
  }
  return pieces
    .filter((piece) => piece.text)
    .map((piece, index, { length }) =>
      piece.differs
        ? piece
        : { ...piece, text: shortened(piece.text, index === 0, index === length - 1) },
    );
}
