import { splitsPair, type Splice } from '../../notes/splice';
import { LARGE_TEXT } from './journal';

/** A large paste as several edits, each small enough to be stored before a tab can close. */
export function inSteps(splices: Splice[]): Splice[][] {
  if (splices.every(({ insert }) => insert.length <= LARGE_TEXT)) return [splices];
  return splices.flatMap(({ at, remove, insert }) => {
    const steps: Splice[][] = [];
    let from = 0;
    do {
      const to = from + LARGE_TEXT - Number(splitsPair(insert, from + LARGE_TEXT));
      steps.push([{ at: at + from, remove: from ? 0 : remove, insert: insert.slice(from, to) }]);
      from = to;
    } while (from < insert.length);
    return steps;
  });
}

/** Whether `next` is the step that `inSteps` puts after `last`. */
function continues(last: Splice, next: Splice): boolean {
  const isFull = last.insert.length >= LARGE_TEXT - 1;
  return isFull && next.remove === 0 && next.at === last.at + last.insert.length;
}

/**
 * Makes one edit again of a large paste's steps. Only the whole paste shows which of the text that
 * it replaced is still there, and keeps its labels.
 */
export function joinSteps<Edit extends { splices: Splice[] }>(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits) {
    const [[last, ...others], [next, ...more]] = [joined.at(-1)?.splices ?? [], edit.splices];
    if (last && next && others.length + more.length === 0 && continues(last, next)) {
      const splices = [{ ...last, insert: last.insert + next.insert }];
      joined[joined.length - 1] = { ...edit, splices };
    } else joined.push(edit);
  }
  return joined;
}
