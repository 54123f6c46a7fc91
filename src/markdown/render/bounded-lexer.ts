import { Lexer, type Token, type TokensList } from 'marked';
import { MAX_NESTING } from '../../notes/syntax/blocks';
import { readInline } from '../../notes/syntax/inline/inline';

/** Pairing marks takes time by the square of a paragraph's length, so long ones go in pieces. */
const LONGEST_PIECE = 4000;

const plainText = (text: string): Token => ({ type: 'text', raw: text, text });

/** The last space of a piece that is not inside a link, code or emphasis, or else its very last. */
function lastFreeSpace(source: string, from: number): number {
  const ahead = source.slice(from, from + 2 * LONGEST_PIECE);
  const last = ahead.lastIndexOf(' ', LONGEST_PIECE - 1);
  let cut = last;
  for (const span of readInline(ahead).reverse()) {
    if (span.from < cut && cut < span.to) cut = ahead.lastIndexOf(' ', span.from);
  }
  // Every piece must be a fair step, or reading ahead would take time by the square again.
  return cut > LONGEST_PIECE / 8 ? cut : last;
}

/** Where the piece that starts at `from` ends: at a line break if there is one, else at a space. */
function pieceEnd(source: string, from: number): number {
  const ahead = source.slice(from, from + LONGEST_PIECE);
  if (ahead.length < LONGEST_PIECE) return source.length;
  const lineBreak = ahead.lastIndexOf('\n');
  const cut = lineBreak > 0 ? lineBreak : lastFreeSpace(source, from);
  if (cut > 0) return from + cut;
  const space = source.slice(from + 1).search(/\s/);
  return space < 0 ? source.length : from + 1 + space;
}

/** marked's lexer, held to a time and a stack depth that no text can blow up. */
export class BoundedLexer extends Lexer {
  private depth = 0;

  override blockTokens(source: string, tokens: Token[] = [], clipped?: boolean): TokensList {
    if (this.depth > MAX_NESTING) {
      tokens.push({ type: 'paragraph', raw: source, text: source, tokens: [plainText(source)] });
      return tokens as TokensList;
    }
    this.depth++;
    super.blockTokens(source, tokens, clipped);
    this.depth--;
    return tokens as TokensList;
  }

  override inlineTokens(source: string, tokens: Token[] = []): Token[] {
    for (let from = 0; from < source.length;) {
      const piece = source.slice(from, pieceEnd(source, from));
      if (piece.length > LONGEST_PIECE) tokens.push(plainText(piece));
      else super.inlineTokens(piece, tokens);
      from += piece.length;
    }
    return tokens;
  }
}
