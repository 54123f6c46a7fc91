/** How far from an item its neighbours are looked for, in characters. */
const REACH = 4000;

/**
 * Whether the text at `at` is a number that the editor may have typed, renumbering a list. Many
 * languages start a date the same way (`12. März`), and that is a person's writing. So the number
 * must count on from a line above or into one below, unless it is the 1 of a nested list.
 */
export function isListNumberAt(text: string, at: number, length: number): boolean {
  if (length > 3) return false;
  const [, digits, mark] = /^(\d+)([.)] )/.exec(text.slice(at, at + length + 2)) ?? [];
  if (digits?.length !== length) return false;
  const above = (at > REACH ? '' : '\n') + text.slice(Math.max(0, at - REACH), at);
  const indent = above.slice(above.lastIndexOf('\n') + 1);
  if (!/^[ \t>]*$/.test(indent)) return false;
  const number = Number(digits);
  const item = (step: number) => `\n${indent}${number + step}${mark}`;
  if (number === 1 && /^[ \t]/.test(indent)) return true;
  return above.includes(item(-1)) || text.slice(at, at + REACH).includes(item(1));
}
