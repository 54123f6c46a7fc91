// Chromium ignores `mathvariant`, so ℝ would be drawn as a plain R. Unicode has these letters.

/** Where each style's Latin letters, digits and Greek letters start. */
const STARTS: Record<string, [latin: number, digits?: number, greek?: number]> = {
  bold: [0x1d400, 0x1d7ce, 0x1d6a8],
  italic: [0x1d434, undefined, 0x1d6e2],
  'bold-italic': [0x1d468, 0x1d7ce, 0x1d71c],
  script: [0x1d49c],
  fraktur: [0x1d504],
  'double-struck': [0x1d538, 0x1d7d8],
  'sans-serif': [0x1d5a0, 0x1d7e2],
  'bold-sans-serif': [0x1d5d4, 0x1d7ec, 0x1d756],
  'sans-serif-italic': [0x1d608],
  'sans-serif-bold-italic': [0x1d63c, 0x1d7ec, 0x1d790],
  monospace: [0x1d670, 0x1d7f6],
};
/** Letters that Unicode had earlier, and so left out of those rows. Each follows its plain one. */
const EARLIER: Record<string, string> = {
  italic: 'hℎ',
  script: 'BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ',
  fraktur: 'CℭHℌIℑRℜZℨ',
  'double-struck': 'CℂHℍNℕPℙQℚRℝZℤ',
};
const ROWS = [
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz',
  '0123456789',
  'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ',
];

function styledLetter(letter: string, variant: string): string {
  const earlier = EARLIER[variant] ?? '';
  const pair = earlier.indexOf(letter);
  if (pair % 2 === 0) return earlier.charAt(pair + 1);
  for (const [index, row] of ROWS.entries()) {
    const start = STARTS[variant]?.[index];
    if (start && row.includes(letter)) return String.fromCodePoint(start + row.indexOf(letter));
  }
  return letter;
}

/** `html` is escaped text, whose entities stay as they are. */
export function styledLetters(html: string, variant: string): string {
  return html.replace(/&#?\w+;|./gu, (it) => (it.length > 1 ? it : styledLetter(it, variant)));
}
