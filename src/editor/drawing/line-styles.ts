// Which style each stretch of a line has. The same classes serve the drawn note and its source:
// drawn.css acts on them only in a line of class `drawn`.
import { isCode, isQuoted, type Block, type BlockKind } from '../../notes/syntax/blocks';
import type { Span } from '../../notes/syntax/inline/inline';
import { matchAt, QUOTE } from '../../notes/syntax/line-cursor';
import { boxOfLine, passageOfLine, spansOfLine } from '../../notes/syntax/spans';
import { cellsOf } from '../../notes/syntax/tables';
import { isTicked } from '../../notes/syntax/task';
import type { Stretch } from './painting';

const HIDDEN = 'mark hidden';

// CodeMirror draws a line again only if its styles change, so lines of different shapes must
// differ in them, even where no rule of the style sheets needs that.
const BLOCK_STYLES: Partial<Record<BlockKind, string>> = {
  rule: `rule ${HIDDEN}`,
  underline: HIDDEN,
  definition: 'aside',
  'front-matter': 'front-matter',
  maths: 'maths',
  code: 'block-code',
  fence: 'block-code mark',
  table: 'table',
  'table-rule': `table ${HIDDEN}`,
};
/** Any other span's style is its kind. */
const SPAN_STYLES: Partial<Record<Span['kind'], string>> = {
  image: 'link image',
  wiki: 'link',
  comment: 'aside',
  footnote: 'aside',
  escape: '',
  entity: '',
  html: '',
};

/** The tags that pasted text may hold, where markdown has no mark or could not pair one. */
const TAG_STYLES = new Map(
  Object.entries({
    sup: 'sup',
    sub: 'sub',
    b: 'strong',
    i: 'em',
    s: 'strikethrough',
    mark: 'highlight',
  }),
);

const endOf = (pattern: RegExp, line: string, at: number) =>
  at + (matchAt(pattern, line, at)?.[0].length ?? 0);

/** Where a line's lead ends: the indentation, quote marks, bullet and box that hang before it. */
export function leadEnd(line: string, block: Block): number {
  const { containers, start } = block;
  const box = boxOfLine(line, block);
  if (box) return endOf(/[ \t]?/y, line, start + box.length);
  if (containers.length === 0 || !line.trim()) return 0;
  if (block.item) return start;
  // Indentation beyond what the containers take is the line's own, which matters in code.
  let at = 0;
  for (const indent of containers) {
    if (indent === QUOTE) at = endOf(/[ \t]*> ?/y, line, at);
    else for (let taken = 0; taken < indent && at < start;) taken += line[at++] === '\t' ? 4 : 1;
  }
  return Math.min(at, start);
}

function leadStretches(line: string, block: Block, end: number): Stretch[] {
  const box = boxOfLine(line, block);
  const depth = block.containers.filter((indent) => indent !== QUOTE).length;
  const found: Stretch[] = [[0, end, `lead depth-${depth}-of-${block.containers.length}`]];
  for (const { 0: part, index } of line.slice(0, end).matchAll(/\[.*\]|\s+|>|\d*./g)) {
    const to = index + part.length;
    if (part === box) found.push([index, to, isTicked(box) ? 'box ticked' : 'box']);
    else if (/\d/.test(part)) found.push([index, to, 'mark']);
    else if (part.trim()) {
      const isBullet = part !== '>' && !box;
      found.push([index, to, isBullet ? `mark bullet${depth % 2 ? '' : ' hollow'}` : HIDDEN]);
    } else {
      // One space stays, to part a bullet, number or box from what follows.
      found.push([index, to - 1, 'hidden']);
      if (index === 0) found.push([0, to, 'indent']);
    }
  }
  return found;
}

function spanStretches(line: string, span: Span): Stretch[] {
  const { kind, from, to, marks } = span;
  let wordsFrom = from + marks[0];
  let wordsTo = to - marks[1];
  if (kind === 'wiki' && span.link.label !== span.link.target) {
    wordsFrom = line.indexOf('|', from) + 1;
  } else if (kind === 'callout') {
    // Its title says more than its type, which stands in for a missing one.
    const isTitled = to < line.length;
    if (isTitled)
      return [
        [from, line.length, 'callout'],
        [from, to, HIDDEN],
      ];
    [wordsFrom, wordsTo] = [from + 2, line.indexOf(']', from)];
  }
  // A link with no words would vanish, and a formula is shown as it is written.
  const mark = kind === 'maths' || !line.slice(wordsFrom, wordsTo).trim() ? 'mark' : HIDDEN;
  return [
    [from, to, SPAN_STYLES[kind] ?? kind],
    [from, wordsFrom, mark],
    [wordsTo, to, mark],
  ];
}

function tagStretches(line: string, spans: Span[]): Stretch[] {
  const found: Stretch[] = [];
  const open: (Span & { name: string })[] = [];
  for (const span of spans) {
    const style = span.kind === 'html' && TAG_STYLES.get(span.name);
    if (!style) continue;
    const first = open.at(-1);
    if (line[span.from + 1] !== '/') open.push(span);
    else if (first?.name === span.name && open.pop() && first.to < span.from) {
      found.push([first.from, first.to, HIDDEN], [first.to, span.from, style]);
      found.push([span.from, span.to, HIDDEN]);
    }
  }
  return found;
}

/** Each cell of a row as [from, to] of its words, without the spaces around them. */
export function cellWords(line: string, { start }: Block): [number, number][] {
  return cellsOf(line.slice(start)).map(([left, right]) => {
    const cell = line.slice(start + left, start + right);
    const words = cell.trim();
    const from = start + left + (words ? cell.indexOf(words) : Math.min(1, cell.length));
    return [from, from + words.length];
  });
}

/** The bars of a row, and the spaces that pad its cells. */
function rowStretches(line: string, block: Block): Stretch[] {
  const found: Stretch[] = [];
  let at = block.start;
  for (const [from, to] of [...cellWords(line, block), [line.length, line.length] as const]) {
    const bar = line.indexOf('|', at);
    if (bar >= 0 && bar < from) {
      // The first space after the words may be the one before the next word that is being typed.
      const spare = Math.min(at + 1, bar);
      found.push([at, spare, 'hidden'], [spare, bar, 'padding']);
      found.push([bar, bar + 1, 'bar'], [bar + 1, from, 'padding']);
    }
    at = to;
  }
  return found;
}

function styleOfWords(line: string, block: Block, isTitle: boolean): string {
  const { kind, size, open } = block;
  if (kind === 'heading') return `heading heading-${size}`;
  if (kind === 'table' && open) return 'table header';
  if (kind === 'fence' && block.fence) return 'block-code mark opening';
  if (isTicked(boxOfLine(line, block))) return 'done';
  return BLOCK_STYLES[kind] ?? (isQuoted(block) ? 'quote' : isTitle ? 'title' : '');
}

/** The marks of a heading, a fence, a table's row or the front matter. */
function blockMarks(line: string, block: Block): Stretch[] {
  const { kind, start, open } = block;
  if (kind === 'table' || kind === 'table-rule') return rowStretches(line, block);
  if (kind === 'fence') return [[start, endOf(/[`~]+/y, line, start), 'hidden']];
  if (kind === 'front-matter' && !(open && block.continues)) return [[0, line.length, HIDDEN]];
  if (kind !== 'heading' || open) return [];
  const { at, text } = passageOfLine(line, block);
  if (!text.trim()) return [[start, line.length, 'mark']];
  return [
    [start, endOf(/[ \t]*/y, line, at), HIDDEN],
    [at + text.length, line.length, HIDDEN],
  ];
}

export function stretchesOf(line: string, block: Block, isTitle = false): Stretch[] {
  const lead = leadEnd(line, block);
  const wordsFrom = isCode(block) ? lead : Math.max(lead, block.start);
  const spans = spansOfLine(line, block);
  return [
    ...leadStretches(line, block, lead),
    [lead, wordsFrom, block.containers.length > 0 ? 'indent' : ''],
    [wordsFrom, line.length, styleOfWords(line, block, isTitle)],
    ...blockMarks(line, block),
    ...tagStretches(line, spans),
    ...spans.flatMap((span) => spanStretches(line, span)),
  ];
}
