// Joins the two readers: which stretches of a note the inline reader is given, and what counts there.
import type { Block } from './blocks';
import { calloutAt } from './callout';
import { readInline, type Definitions, type Span } from './inline/inline';
import { boxAt } from './line-cursor';
import { cellsOf } from './tables';

/** A paragraph, heading, table row, comment, formula, line of code, or the front matter. */
export interface Passage {
  /** The offset of `text` in the note. */
  at: number;
  /** Without the marks around it. The quote marks of later lines are spaces, so offsets hold. */
  text: string;
  /** Of its first line. */
  block: Block;
}

export const WORDLESS = new Set([
  'blank',
  'underline',
  'rule',
  'fence',
  'table-rule',
  'definition',
]);

/** The task box that opens a line; empty if it has none. */
export const boxOfLine = (line: string, block: Block): string =>
  block.item && block.kind === 'text' ? boxAt(line, block.start) : '';

/** Where a line's words start: after its block's marks, a task's box or a heading's `#`. */
export function wordsStart(line: string, block: Block): number {
  const marks =
    block.kind === 'heading' && !block.open ? block.size : boxOfLine(line, block).length;
  return block.start + marks;
}

export function passageOfLine(line: string, block: Block, lineAt = 0): Passage {
  const start = wordsStart(line, block);
  const words = line.slice(start);
  const isMarked = block.kind === 'heading' && !block.open;
  return {
    at: lineAt + start,
    text: isMarked ? words.replace(/[ \t]#+[ \t]*$/, '') : words,
    block,
  };
}

/** The cells of a row that the table has columns for. */
export function cellsOfRow({ at, text, block }: Passage): Passage[] {
  return cellsOf(text)
    .slice(0, block.size)
    .map(([from, to]) => ({
      at: at + from,
      text: text.slice(from, to),
      block: { ...block, kind: 'text' },
    }));
}

function shifted(spans: Span[], by: number): Span[] {
  for (const span of spans) {
    span.from += by;
    span.to += by;
    if (span.kind === 'wiki') span.link.at += by;
  }
  return spans;
}

/** With offsets in the note, like the passage's own. */
export function spansOf(passage: Passage, definitions?: Definitions): Span[] {
  const { at, text, block } = passage;
  const inline = () => shifted(readInline(text, definitions), at);
  const callout = block.callout && calloutAt(text, 0);
  if (callout) {
    const { length, ...meaning } = callout;
    const title = shifted(readInline(text.slice(length), definitions), at + length);
    return [{ kind: 'callout', ...meaning, from: at, to: at + length, marks: [0, 0] }, ...title];
  }
  switch (block.kind) {
    case 'code':
      return [];
    case 'maths':
      return [
        { kind: 'maths', display: true, from: at, to: at + text.trimEnd().length, marks: [2, 2] },
      ];
    case 'table':
      return cellsOfRow(passage).flatMap((cell) => spansOf(cell, definitions));
    case 'heading':
      return inline().filter(({ kind }) => kind !== 'tag');
    case 'front-matter':
      return inline().filter(({ kind }) => kind === 'tag' || kind === 'wiki');
    default:
      return inline();
  }
}

/** For the editor, which reads a line at a time: marks that pair across lines are not seen. */
export function spansOfLine(line: string, block: Block): Span[] {
  if (WORDLESS.has(block.kind) || block.kind === 'maths') return [];
  if (block.kind !== 'comment' || !(block.open || block.continues)) {
    return spansOf(passageOfLine(line, block));
  }
  const to = block.open ? line.length : line.indexOf('-->') + 3;
  const comment: Span = { kind: 'comment', from: block.start, to, marks: [0, 0] };
  return [comment, ...shifted(readInline(line.slice(to)), to)];
}
