/**
 * Text without case or accents, for comparing. Only the marks that readers leave out are dropped
 * (Latin, Greek and Cyrillic accents, Hebrew and Arabic vowel points): が stays apart from か.
 */
export function comparable(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '')
    .replace(/[ßøłđıæœς‘’“”]/g, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC');
}

const OPTIONAL_MARKS = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0652]/g;

/** Characters that Unicode does not decompose, but that people search for in their plain form. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
};
