import { isBlank, textPiece, type Line } from '../content';
import { chooseMarks } from './emphasis';
import { joinEscaped } from './escapes';
import { tokensOf, type Place, type Token } from './tokens';

const BETWEEN_LINES: Record<Place, string> = { paragraph: '\n', heading: ' ', cell: '<br>' };
const WIDEST_INDENT = 80;

/** In no-break spaces, as four ordinary ones would start code. A single one is only a stray. */
function indentOf(line: Line): string {
  let spaces = '';
  for (const piece of line) {
    if (piece.kind === 'text') spaces += /^\s*/.exec(piece.text)?.[0];
    if (!isBlank(piece)) break;
  }
  const width = spaces.replaceAll('\t', '    ').length;
  return width > 1 ? '\u00a0'.repeat(Math.min(width, WIDEST_INDENT)) : '';
}

/** A box that is no task stays as `[x]`, apart from the words beside it. */
function withBoxesApart(line: Line): Line {
  return line.flatMap((piece, index) => {
    if (piece.kind !== 'box') return piece;
    const [before, after] = [line[index - 1], line[index + 1]];
    const gapBefore = before?.kind === 'text' && /\s$/.test(before.text) ? [] : [textPiece(' ')];
    const gapAfter = after?.kind === 'text' && /^\s/.test(after.text) ? [] : [textPiece(' ')];
    return [...gapBefore, piece, ...gapAfter];
  });
}

/** For a heading or a table's header, which is bold already. */
export const withoutBold = (lines: Line[]): Line[] =>
  lines.map((line) => line.map((piece) => ({ ...piece, look: { ...piece.look, strong: false } })));

export function writeLines(lines: Line[], place: Place): string {
  const all = lines.flatMap((line, index): Token[] => {
    const { tokens, pairs } = tokensOf(withBoxesApart(line), place);
    chooseMarks(tokens, pairs);
    const start =
      (index > 0 ? BETWEEN_LINES[place] : '') + (place === 'paragraph' ? indentOf(line) : '');
    return [{ kind: 'markup', text: start }, ...tokens];
  });
  return joinEscaped(all, place);
}
