import { Marked, Parser, type Token } from 'marked';
import markedFootnote from 'marked-footnote';
import { frontMatterOf } from '../../notes/syntax/passages';
import { BoundedLexer } from './bounded-lexer';
import { escapeHtml } from './markup';
import { Formulas } from './maths/formulas';
import { NoteRenderer } from './note-renderer';
import { NoteTokenizer } from './note-tokenizer';
import { Placeholders } from './placeholders';
import { propertiesHtml } from './properties';

const ITEMS_A_PART = 200;
/** Past this many blocks, a part holds several. */
const MANY_BLOCKS = 500;
/** GitHub's other way to write a formula. */
const MATHS_FENCE = /(?:```|~~~)[^\S\n]*math\b/;

function splitLongList(token: Token): Token[] {
  if (token.type !== 'list') return [token];
  return Array.from({ length: Math.ceil(token.items.length / ITEMS_A_PART) }, (_, index) => {
    const first = index * ITEMS_A_PART;
    const items = token.items.slice(first, first + ITEMS_A_PART);
    return { ...token, items, start: Number(token.start) + first };
  });
}

/** Joins blocks so that no part ends inside a note's own `<details>`, and parts stay few. */
function joinBlocks(blocks: string[]): string[] {
  const parts = [''];
  let open = 0;
  for (const block of blocks) {
    const part = (parts[parts.length - 1] += block);
    for (const [, slash] of block.matchAll(/<(\/?)(?:details|div|table)\b/g)) {
      open = Math.max(0, open + (slash ? -1 : 1));
    }
    // Cutting where a block's own length says so keeps the other cuts in place after an edit.
    const mayEnd = blocks.length < MANY_BLOCKS || block.length % 31 === 0 || part.length > 20_000;
    if (open === 0 && mayEnd) parts.push('');
  }
  return parts.filter(Boolean);
}

/**
 * A note as pieces of HTML, of which an edit changes few. It needs no DOM, so it can run in a
 * worker. Every piece must pass through `sanitize` before it enters a page.
 */
export async function renderParts(text: string, live: boolean): Promise<string[]> {
  const formulas = new Formulas();
  const placeholders = new Placeholders(text, live, formulas);
  if (placeholders.hasMaths || MATHS_FENCE.test(text)) await formulas.load();
  const frontMatter = frontMatterOf(placeholders.text);
  // The footnote extension keeps state, and would write a note's label into an attribute unescaped.
  const footnotes = markedFootnote({ backRefLabel: 'Back to the text' });
  const { defaults } = new Marked(footnotes, { breaks: true });
  const lexer = new BoundedLexer({ ...defaults, tokenizer: new NoteTokenizer() });
  const tokens: Token[] = lexer.lex(placeholders.text.slice(frontMatter.length));
  // That extension's own way to move its list to the end walks every token, in quadratic time.
  if (tokens[0]?.type === 'footnotes') tokens.push(...tokens.splice(0, 1));

  const parser = new Parser({
    ...defaults,
    renderer: new NoteRenderer(placeholders, formulas, live),
  });
  const blocks = tokens.flatMap(splitLongList).map((token) => parser.parse([token]));
  if (frontMatter) blocks.unshift(propertiesHtml(frontMatter, placeholders));
  // Any placeholder still left is where marked sees code or an address, and our readers do not.
  return joinBlocks(blocks.filter(Boolean)).map((part) => placeholders.restore(part, escapeHtml));
}
