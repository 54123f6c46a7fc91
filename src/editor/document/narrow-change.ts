import { splicesBetween } from '../../notes/splice';
import type { Change } from './rebase';

const linesOf = (text: string) => text.split(/(?<=\n)/);

/** The index of each line that occurs once, and -1 for the others. */
function uniqueLines(lines: string[]): Map<string, number> {
  const indexes = new Map<string, number>();
  lines.forEach((line, index) => indexes.set(line, indexes.has(line) ? -1 : index));
  return indexes;
}

/**
 * Cuts a change of many lines down to the lines that differ. One change may span much that stayed
 * as it was: all that lies between two edits made while the note was closed, or a Replace all.
 */
export function narrowChange(change: Change): Change[] {
  if (!change.removed.includes('\n') || !change.inserted.includes('\n')) return [change];
  const [old, fresh] = [linesOf(change.removed), linesOf(change.inserted)];
  const [inOld, inFresh] = [uniqueLines(old), uniqueLines(fresh)];
  const changes: Change[] = [];
  let { at } = change;
  let [oldFrom, freshFrom] = [0, 0];

  function add(before: string, after: string) {
    for (const { at: start, remove, insert } of splicesBetween(before, after)) {
      changes.push({
        at: at + start,
        removed: before.slice(start, start + remove),
        inserted: insert,
      });
    }
    at += after.length;
  }

  function addUpTo(oldTo: number, freshTo: number) {
    const [before, after] = [old.slice(oldFrom, oldTo), fresh.slice(freshFrom, freshTo)];
    if (before.length !== after.length) add(before.join(''), after.join(''));
    else before.forEach((line, index) => add(line, after[index] ?? ''));
    [oldFrom, freshFrom] = [oldTo, freshTo];
  }

  old.forEach((line, index) => {
    const twin = inFresh.get(line) ?? -1;
    if (twin < freshFrom || inOld.get(line) !== index || !line.trim()) return;
    addUpTo(index, twin);
    addUpTo(index + 1, twin + 1);
  });
  addUpTo(old.length, fresh.length);
  return changes;
}
