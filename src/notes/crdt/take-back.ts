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

/** Where whole lines were added and `typed` follows them, their line breaks now set it apart. */
function sparingLineBreaks(ours: Splice, added: string, typed: string): Splice {
  let spared = added.lastIndexOf('\n') + 1;
  for (let own = 0; typed[own] === '\n' && added[spared - 1] === '\n'; own++) spared--;
  return { ...ours, at: ours.at + spared, remove: ours.remove - spared };
}

/** How much of what was typed at its place comes before text that is put back, if it can be. */
function roomBefore(restored: string, { remove, insert: typed }: Splice): number | undefined {
  // It ended a line, and so it does again.
  if (/^\s/.test(restored)) return typed.search(/\n|$/);
  if (LETTER.test(restored)) return 0;
  // A mark belongs to the word after it, while that is still a word.
  return remove === 0 && /\s$/.test(typed) ? typed.length : undefined;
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

  /** `ours`, counted in `current`, given the change that starts where it ends. */
  function beside(change: Splice, ours: Splice): Splice | undefined {
    if (ours.remove > 0) {
      const added = current.text.slice(ours.at, ours.at + ours.remove);
      return ours.insert ? ours : sparingLineBreaks(ours, added, change.insert);
    }
    const room = roomBefore(ours.insert, change);
    if (room === undefined) return undefined;
    const at = Math.max(ours.at + room, moved.at(-1)?.at ?? 0);
    return isOneWord(ours.insert.at(-1), current.text[at]) ? undefined : { ...ours, at };
  }

  for (const ours of inverse) {
    const isBefore = ({ at, remove }: Splice) =>
      at + remove <= ours.at && (at < ours.at || ours.remove > 0);
    for (let change = changes[next]; change && isBefore(change); change = changes[++next]) {
      shift += change.insert.length - change.remove;
    }
    const near = changes.slice(Math.max(0, next - 1), next + 1);
    if (near.some((change) => disturbs(change, ours, edited.text))) continue;
    const [after, shifted] = [changes[next], { ...ours, at: ours.at + shift }];
    const fitted = after?.at === ours.at + ours.remove ? beside(after, shifted) : shifted;
    if (fitted) moved.push(fitted);
  }
  return moved;
}
