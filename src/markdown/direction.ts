const MARKS = /^[\s>*+\-\d.)]*\[[ xX]+\]/;
const FIRST_LETTER = /[\p{L}\u200e\u200f]/u;
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** By the first letter, as `dir="auto"` does, except that the x of a ticked box is no letter. */
export function directionOf(line: string): 'ltr' | 'rtl' {
  const letter = FIRST_LETTER.exec(line.slice(0, 200).replace(MARKS, ''))?.[0] ?? '';
  return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
}
