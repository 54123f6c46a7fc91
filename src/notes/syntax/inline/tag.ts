// How a `#tag` is written. tags.ts finds them in a note.
import { matchAt } from '../line-cursor';

const NAME = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_/-]{0,100}/uy;
const LONGEST_NAME = 100;
/** Six hex digits that no one would take for a word, unlike `#facade`. */
const COLOUR = /^(?=[\da-f]{6}$)(?:.*\d|(.)\1(.)\2(.)\3)/i;
/** Punctuation beyond ASCII counts, since Chinese and Japanese put no space after theirs. */
const BEFORE_TAG = /(?<=^|\s|(?<!\])\(|(?![!-~])\p{P})/uy;

/** Whether a tag may start at `at`: not inside a word or an address, nor in `[text](#heading)`. */
export const tagMayStart = (text: string, at: number): boolean => !!matchAt(BEFORE_TAG, text, at);

/** The name after the `#` at `at`, if it can be a tag's. `#12` is a number. */
export function tagNameAt(text: string, at: number): string | undefined {
  const written = matchAt(NAME, text, at + 1)?.[0] ?? '';
  const name = written.replace(/[/_-]+$/, '');
  const isName = written.length <= LONGEST_NAME && /\p{L}/u.test(name) && !COLOUR.test(name);
  return isName ? name : undefined;
}
