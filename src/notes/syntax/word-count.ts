const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}—]*/gu;

const LIST_MARKS = /^[ \t>]*(?:\d+[.)] (?:\[[xX]\])?|[-*+] \[[xX]\])/gm;

/** Marks are not words. Each Chinese or Japanese character counts as one, as is the custom. */
export function countWords(text: string): number {
  const prose = text.replace(LIST_MARKS, '');
  let count = 0;
  while (WORD.test(prose)) count++;
  return count;
}
