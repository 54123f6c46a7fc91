import CodeMirror, { type Editor } from 'codemirror';
import { isLiteral } from '../../notes/syntax/blocks';
import { prefixOfLine } from '../../notes/syntax/line-cursor';
import { editLines, type LineEdit } from './line-edits';
import { blockAt } from '../drawing/markdown-mode';

/** Markdown numbers a list by its first item, so a longer list is no worse for being left. */
const MOST_RENUMBERED = 200;

/** What a line starts with. `mark` is empty unless the line is a list item. */
export function prefixOf(cm: Editor, line: number) {
  const text = cm.getLine(line);
  const prefix = prefixOfLine(text);
  const markAt = prefix.quote.length + prefix.indent.length;
  const end = markAt + prefix.mark.length + prefix.box.length;
  const depth = CodeMirror.countColumn(prefix.indent, null, 4);
  return { ...prefix, line, depth, markAt, end, blank: !/\S/.test(text.slice(end)) };
}

export type Prefix = ReturnType<typeof prefixOf>;

const quoteLevel = ({ quote }: Prefix) => quote.replaceAll(' ', '').length;

/** The nearest item above or below that is no deeper than `depth`, within the same list. */
export function nearestItem(cm: Editor, from: Prefix, step: 1 | -1, depth = from.depth) {
  for (let line = from.line + step; line >= 0 && line <= cm.lastLine(); line += step) {
    const other = prefixOf(cm, line);
    if (quoteLevel(other) !== quoteLevel(from)) break;
    if (other.mark && other.depth <= depth && !isLiteral(blockAt(cm, line))) return other;
    if (!other.mark && !other.blank && other.depth === 0) break;
  }
  return undefined;
}

export function sibling(cm: Editor, item: Prefix, step: 1 | -1): Prefix | undefined {
  const other = nearestItem(cm, item, step);
  return other?.depth === item.depth ? other : undefined;
}

export const countsOn = (item: Prefix, above?: Prefix) =>
  item.number !== '' && Number(item.number) === Number(above?.number ?? 0) + 1;

/**
 * The lines of the items below that count on from this one. Only they may be renumbered: any
 * other number, such as a date in "17. June" or a year, is one of the writer's words.
 */
export function linesCountingOn(cm: Editor, item: Prefix): number[] {
  const lines: number[] = [];
  while (item.number && lines.length < MOST_RENUMBERED) {
    const next = sibling(cm, item, 1);
    if (!next || !countsOn(next, item)) break;
    lines.push((item = next).line);
  }
  return lines;
}

/** Numbers each of these items after the one above it, or 1 if there is none. */
export function renumber(cm: Editor, lines: number[]): void {
  const numbers = new Map<number, number>();
  const edits: LineEdit[] = [];
  for (const line of lines.toSorted((a, b) => a - b)) {
    const item = prefixOf(cm, line);
    const above = sibling(cm, item, -1);
    const number = (above ? (numbers.get(above.line) ?? Number(above.number)) : 0) + 1;
    numbers.set(line, number);
    if (number === Number(item.number)) continue;
    edits.push({ line, at: item.markAt, remove: item.number.length, insert: String(number) });
  }
  editLines(cm, edits);
}

/** What the item after this one starts with. */
export function nextPrefix({ quote, indent, mark, box }: Prefix): string {
  const nextMark = mark.replace(/\d+/, (number) => String(Number(number) + 1));
  return `${quote}${indent}${nextMark}${box && '[ ] '}`;
}
