/** One change to a text, in UTF-16 units. In a list, each applies to the result of the last. */
export interface Splice {
  at: number;
  remove: number;
  insert: string;
}

export function applySplices(text: string, splices: readonly Splice[]): string {
  return splices.reduce(
    (result, { at, remove, insert }) => result.slice(0, at) + insert + result.slice(at + remove),
    text,
  );
}

/** In one pass, so each splice counts from the original text, and they come in order. */
export function applyInOrder(text: string, splices: readonly Splice[]): string {
  let result = '';
  let copied = 0;
  for (const { at, remove, insert } of splices) {
    result += text.slice(copied, at) + insert;
    copied = at + remove;
  }
  return result + text.slice(copied);
}

/** Whether `at` lies between the two halves of a surrogate pair. */
export function splitsPair(text: string, at: number): boolean {
  return at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;
}

/** The one splice that turns `before` into `after`, in whole code points; none if they are equal. */
export function splicesBetween(before: string, after: string): Splice[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (splitsPair(before, start)) start--;
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (splitsPair(before, before.length - tail)) tail--;
  const insert = after.slice(start, after.length - tail);
  return [{ at: start, remove: before.length - tail - start, insert }];
}
