import { isLiteral, type Block } from '../syntax/blocks';
import { spansOfLine, WORDLESS, wordsStart } from '../syntax/spans';

export interface Word {
  from: number;
  to: number;
  text: string;
}

/** Longer than any word. Looking for corrections to it would take seconds. */
const LONGEST = 40;
const STYLES = new Set(['em', 'strong', 'strikethrough', 'highlight', 'escape']);

// Both keep offsets. A word that touches a digit is passed over, as is one with a mark inside it.
const NO_PROSE = '0';
const MARK = '\x7f';

const WORD = /[\p{L}\p{M}\p{N}_]+(?:['’\x7f]+[\p{L}\p{M}\p{N}_]+)*/gu;
/** What markdown takes for text and nobody does: e-mail and web addresses, paths, file names. */
const ADDRESS = /@|\p{L}\.\p{L}|\\\p{L}|^\W*\/|\/.*\//u;
/** Not `NASA`, `iPhone`, `x2` or `snake_case`. */
const PLAIN = /^\p{L}[\p{Ll}\p{Lo}\p{M}'’]+$/u;

function proseOf(line: string, block: Block): string {
  const units = line.split('').fill(' ', 0, wordsStart(line, block));
  for (const { kind, from, to, marks } of spansOfLine(line, block)) {
    const hasOwnWords = kind === 'link' && marks[1] > 1;
    if (!hasOwnWords && !STYLES.has(kind)) units.fill(NO_PROSE, from, to);
    else units.fill(MARK, from, from + marks[0]).fill(MARK, to - marks[1], to);
  }
  return units.join('');
}

/** The words of a line that a dictionary should know: none in code, maths, addresses or tags. */
export function wordsToCheck(line: string, block: Block): Word[] {
  if (isLiteral(block) || WORDLESS.has(block.kind) || block.kind === 'front-matter') return [];
  return [...proseOf(line, block).matchAll(/[^\s|]+/g)].flatMap(({ 0: run, index: start }) => {
    if (run.length > LONGEST * 5 || ADDRESS.test(run)) return [];
    return [...run.matchAll(WORD)]
      .filter(([text]) => text.length <= LONGEST && PLAIN.test(text))
      .map(({ 0: text, index }) => ({
        from: start + index,
        to: start + index + text.length,
        text,
      }));
  });
}
