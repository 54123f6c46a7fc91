import { Marked, Parser, type Token, type TokenizerAndRendererExtension } from 'marked';
import markedFootnote from 'marked-footnote';
import { findTasks } from '../../notes/syntax/tasks';
import { wikiLinkAt } from '../../notes/syntax/wiki-links';
import { BoundedLexer } from './bounded-lexer';
import { escapeHtml } from './markup';
import { NoteRenderer } from './note-renderer';
import { markTasks, unmarkTasks } from './task-marks';

const ITEMS_A_PART = 200;
/** Past this many blocks, a part holds several. */
const MANY_BLOCKS = 500;

function wikiLinks(live: boolean): TokenizerAndRendererExtension {
  return {
    name: 'wikiLink',
    level: 'inline',
    tokenizer(source) {
      const link = this.lexer.state.inLink ? undefined : wikiLinkAt(source, 0);
      return link && { type: 'wikiLink', raw: source.slice(0, link.length), ...link };
    },
    renderer: ({ title, label }) =>
      live
        ? `<a href="#" data-wiki="${escapeHtml(title)}">${escapeHtml(label)}</a>`
        : escapeHtml(label),
  };
}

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
export function renderParts(text: string, live: boolean): string[] {
  const tasks = findTasks(text);
  // The footnote extension keeps state, and would write a note's label into an attribute unescaped.
  const footnotes = markedFootnote({ backRefLabel: 'Back to the text' });
  const { defaults } = new Marked(footnotes, { breaks: true, extensions: [wikiLinks(live)] });
  const tokens: Token[] = new BoundedLexer({ ...defaults }).lex(markTasks(text, tasks));
  // That extension's own way to move its list to the end walks every token, in quadratic time.
  if (tokens[0]?.type === 'footnotes') tokens.push(...tokens.splice(0, 1));

  const parser = new Parser({ ...defaults, renderer: new NoteRenderer(tasks, live) });
  const blocks = tokens.flatMap(splitLongList).map((token) => parser.parse([token]));
  return joinBlocks(blocks.filter(Boolean)).map((part) => unmarkTasks(part, tasks));
}
