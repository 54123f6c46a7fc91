import type { Splice } from '../splice';
import { splicesByLabel } from './merge-patch';
import type { Version } from './version';

// Here a list of splices is in order, and all of them count from the same text.

/** The splices that turn the result of `splices` back into `text`. */
export function inverseOf(text: string, splices: readonly Splice[]): Splice[] {
  let shift = 0;
  return splices.map(({ at, remove, insert }) => {
    const inverse = { at: at + shift, remove: insert.length, insert: text.slice(at, at + remove) };
    shift += insert.length - remove;
    return inverse;
  });
}

function changesBetween(before: Version, after: Version): Splice[] {
  let shift = 0;
  return splicesByLabel(before, after).map((splice) => {
    const change = { ...splice, at: splice.at - shift };
    shift += splice.insert.length - splice.remove;
    return change;
  });
}

const LETTER = /[\p{L}\p{N}]/u;
const isOneWord = (left = '', right = '') => LETTER.test(left) && LETTER.test(right);

/** Whether `change` lies in what `ours` would remove, or makes another word of it. */
function disturbs(change: Splice, ours: Splice, text: string): boolean {
  const [end, ourEnd] = [change.at + change.remove, ours.at + ours.remove];
  if (change.at < ourEnd && end > ours.at) return true;
  if (ours.remove === 0) return false;
  if (change.at === ourEnd) return isOneWord(text[ourEnd - 1], change.insert[0]);
  return end === ours.at && isOneWord(change.insert.at(-1), text[ours.at]);
}

/**
 * Moves splices that would undo an edit of `edited` to their places in `current`. One whose text
 * has been changed since is dropped: those words are now their writer's.
 */
export function takeBack(edited: Version, inverse: readonly Splice[], current: Version): Splice[] {
  const changes = changesBetween(edited, current);
  const moved: Splice[] = [];
  let next = 0;
  let shift = 0;
  for (const ours of inverse) {
    // Text typed just where ours was removed stays after it, as it was typed later.
    const isBefore = ({ at, remove }: Splice) =>
      at + remove <= ours.at && (at < ours.at || ours.remove > 0);
    for (let change = changes[next]; change && isBefore(change); change = changes[++next]) {
      shift += change.insert.length - change.remove;
    }
    const near = changes.slice(Math.max(0, next - 1), next + 1);
    if (near.some((change) => disturbs(change, ours, edited.text))) continue;
    moved.push({ ...ours, at: ours.at + shift });
  }
  return moved;
}
