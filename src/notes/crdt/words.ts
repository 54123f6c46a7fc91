// What a merge takes for a word or a mark. All devices must agree on it, so it uses neither the
// markdown reader, which changes between releases, nor Unicode tables, which change with browsers.

/** Thai, Lao, Burmese, Khmer, hiragana and Chinese characters: scripts that have no spaces. */
const UNSPACED = '\\u0e00-\\u0eff\\u1000-\\u109f\\u1780-\\u17ff\\u3040-\\u309f\\u3400-\\u9fff';
const NUMERALS = '〇零一二两三四五六七八九十百千万萬亿億';
const SEPARATORS = ' \\t\\n|\\u3000-\\u3002\\u3008-\\u3011！（），：；？';

/** A word of a spaced script, a number, or one character of an unspaced script. */
const UNIT = `[${NUMERALS}]+|[${UNSPACED}]|[^${UNSPACED}${SEPARATORS}]+`;
const UNITS = new RegExp(UNIT, 'g');
const UNITS_AND_SEPARATORS = new RegExp(`${UNIT}|[${SEPARATORS}]`, 'g');
const SEPARATOR = new RegExp(`[${SEPARATORS}]`);

const INDENT = /^[ \t]*/;
const LEADING_MARKS = /^(?:(?:[-+*>]|#{1,6}|\d{1,9}[.)])[ \t]+)*/;
const BOX = /^\[[ xX]\](?= |$)/;
const OPENERS = `("'*_`;
const CLOSERS = `)"'*_.,;:!?`;

/** Where the words are unknown, this many units in a row stand in for one. */
const UNITS_IN_A_WORD = 3;

export const isSeparator = (character: string) => SEPARATOR.test(character);

/** The whole text, cut into its smallest meaningful units. */
export const unitsOf = (text: string): string[] => text.match(UNITS_AND_SEPARATORS) ?? [];

/** A line as its indent, its list, quote and heading marks, its task box and the rest. */
export function readMarks(line: string) {
  const indent = INDENT.exec(line)?.[0] ?? '';
  const marks = LEADING_MARKS.exec(line.slice(indent.length))?.[0] ?? '';
  const boxAt = indent.length + marks.length;
  const box = (marks && BOX.exec(line.slice(boxAt))?.[0]) || '';
  return { indent, marks, box, boxAt, body: line.slice(boxAt + box.length) };
}

function withoutPunctuation(word: string): string {
  let [from, to] = [0, word.length];
  while (from < to && OPENERS.includes(word.charAt(from))) from++;
  while (from < to && CLOSERS.includes(word.charAt(to - 1))) to--;
  return word.slice(from, to);
}

function wordsOfClause(clause: string): string[] {
  const units = withoutPunctuation(clause).match(UNITS) ?? [];
  const starts = units.slice(0, Math.max(1, units.length - UNITS_IN_A_WORD + 1));
  return starts.map((_, at) => units.slice(at, at + UNITS_IN_A_WORD).join(''));
}

/** The words of a line, without its marks. The width of a table's rule is only layout. */
export function wordsOf(line: string): string[] {
  const { body } = readMarks(line);
  const text = body.includes('|') ? body.replace(/-{2,}/g, '-') : body;
  return text.split(SEPARATOR).flatMap(wordsOfClause);
}

/** Everything in a line that somebody must have written. A mark counts as first, or as later. */
export function wordsAndMarksOf(line: string): string[] {
  const { indent, marks, box, body } = readMarks(line);
  const placed = marks.match(/[^ \t]+/g)?.map((mark, at) => `${at ? 'later' : 'first'} ${mark}`);
  // A single space is what a line broken between two words starts with.
  const depth = marks || (body && indent !== ' ') ? indent : '';
  return [depth, ...(placed ?? []), box, ...wordsOf(line)].filter(Boolean);
}
