import { longestInOrder } from './longest-in-order';
import { cutAlike, textOf } from './merge-pieces';
import { splicesBetween, type Splice } from '../splice';
import type { Version } from './version';

/**
 * The small patch from one version's text to another's, found from their labels rather than by
 * diffing, so that a caret stays with the characters it was between.
 */
export function splicesByLabel(before: Version, after: Version): Splice[] {
  if (before.text === after.text) return [];
  const [beforePieces, afterPieces] = cutAlike(before, after);
  const earlier = new Map(beforePieces.map((piece) => [piece.label, piece]));
  const anchors = afterPieces.flatMap((piece) => {
    const twin = earlier.get(piece.label);
    const same = twin && textOf(before, twin) === textOf(after, piece);
    return same ? [{ from: twin.at, to: piece.at, length: piece.length }] : [];
  });

  const end = { from: before.text.length, to: after.text.length, length: 0 };
  const splices: Splice[] = [];
  let from = 0;
  let to = 0;
  for (const anchor of [...longestInOrder(anchors, (one) => one.from), end]) {
    // Relabelled text lies between anchors, so what is alike at both ends of a gap is trimmed.
    const gap = splicesBetween(
      before.text.slice(from, anchor.from),
      after.text.slice(to, anchor.to),
    );
    for (const splice of gap) splices.push({ ...splice, at: to + splice.at });
    from = anchor.from + anchor.length;
    to = anchor.to + anchor.length;
  }
  return splices;
}
