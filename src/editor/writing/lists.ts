import CodeMirror, { type Editor } from 'codemirror';
import { isLiteral, isQuoted } from '../../notes/syntax/blocks';
import { prefixOfLine } from '../../notes/syntax/line-cursor';
import { editLines, selectedLines, type LineEdit } from './line-edits';
import { blockAt } from '../drawing/markdown-mode';

/** Markdown numbers a list by its first item, so a longer list is no worse for being left. */
const MOST_RENUMBERED = 200;

/** What a line starts with. `mark` is empty unless the line is a list item. */
function prefixOf(cm: Editor, line: number) {
  const text = cm.getLine(line);
  const prefix = prefixOfLine(text);
  const markAt = prefix.quote.length + prefix.indent.length;
  const end = markAt + prefix.mark.length + prefix.box.length;
  const depth = CodeMirror.countColumn(prefix.indent, null, 4);
  return { ...prefix, line, depth, markAt, end, blank: !/\S/.test(text.slice(end)) };
}

type Prefix = ReturnType<typeof prefixOf>;

const quoteLevel = ({ quote }: Prefix) => quote.replaceAll(' ', '').length;

/** The nearest item above or below that is no deeper than `depth`, within the same list. */
function nearestItem(cm: Editor, from: Prefix, step: 1 | -1, depth = from.depth) {
  for (let line = from.line + step; line >= 0 && line <= cm.lastLine(); line += step) {
    const other = prefixOf(cm, line);
    if (quoteLevel(other) !== quoteLevel(from)) break;
    if (other.mark && other.depth <= depth && !isLiteral(blockAt(cm, line))) return other;
    if (!other.mark && !other.blank && other.depth === 0) break;
  }
  return undefined;
}

function sibling(cm: Editor, item: Prefix, step: 1 | -1): Prefix | undefined {
  const other = nearestItem(cm, item, step);
  return other?.depth === item.depth ? other : undefined;
}

const countsOn = (item: Prefix, above?: Prefix) =>
  item.number !== '' && Number(item.number) === Number(above?.number ?? 0) + 1;

/**
 * The lines of the items below that count on from this one. Only they may be renumbered: any
 * other number, such as a date in "17. June" or a year, is one of the writer's words.
 */
function linesCountingOn(cm: Editor, item: Prefix): number[] {
  const lines: number[] = [];
  while (item.number && lines.length < MOST_RENUMBERED) {
    const next = sibling(cm, item, 1);
    if (!next || !countsOn(next, item)) break;
    lines.push((item = next).line);
  }
  return lines;
}

/** Numbers each of these items after the one above it, or 1 if there is none. */
function renumber(cm: Editor, lines: number[]): void {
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
function nextPrefix({ quote, indent, mark, box }: Prefix): string {
  const nextMark = mark.replace(/\d+/, (number) => String(Number(number) + 1));
  return `${quote}${indent}${nextMark}${box && '[ ] '}`;
}

/** Moves the selected lines to another indent, with the lines nested under the last of them. */
function reindent(cm: Editor, first: Prefix, indent: string, parent?: Prefix): void {
  const isCounted = first.mark && countsOn(first, sibling(cm, first, -1));
  const counted = isCounted ? [first.line, ...linesCountingOn(cm, first)] : [];
  if (isCounted && parent) counted.push(...linesCountingOn(cm, parent));
  const lines = selectedLines(cm).map((line) => prefixOf(cm, line));
  for (let line = first.line + lines.length; first.mark && line <= cm.lastLine(); line++) {
    const below = prefixOf(cm, line);
    if (below.depth <= first.depth) break;
    lines.push(below);
  }
  const growth = indent.length - first.indent.length;
  const edits = lines
    .filter(({ blank, end }) => end > 0 || !blank)
    .map(({ line, quote, indent: own }) => ({
      line,
      at: quote.length,
      remove: Math.min(own.length, Math.max(0, -growth)),
      insert: indent.slice(first.indent.length),
    }));
  editLines(cm, edits);
  renumber(cm, counted);
}

export function indent(cm: Editor): void {
  const first = prefixOf(cm, cm.getCursor('from').line);
  if (first.mark && !isLiteral(blockAt(cm, first.line))) {
    // A nested item starts where the text of its parent does.
    const parent = nearestItem(cm, first, -1) ?? first;
    const step = first.indent.includes('\t') ? '\t' : ' '.repeat(parent.mark.length);
    reindent(cm, first, first.indent + step);
  } else if (cm.somethingSelected()) reindent(cm, { ...first, mark: '' }, `${first.indent}\t`);
  else cm.replaceSelection('\t', 'end', '+input');
}

export function outdent(cm: Editor): void {
  const first = prefixOf(cm, cm.getCursor('from').line);
  if (!first.indent) return;
  const isItem = first.mark && !isLiteral(blockAt(cm, first.line));
  const parent = isItem ? nearestItem(cm, first, -1, first.depth - 1) : undefined;
  if (parent) return reindent(cm, first, first.indent.slice(0, parent.indent.length), parent);
  const stepBack = first.indent.replace(/(?:\t| {1,4})$/, '');
  reindent(cm, isItem ? first : { ...first, mark: '' }, stepBack);
}

/** An empty nested item becomes the next item of the list around it, with that list's mark. */
function stepOut(cm: Editor, item: Prefix): void {
  const parent = nearestItem(cm, item, -1, item.depth - 1);
  if (!parent) return outdent(cm);
  const counted = [...linesCountingOn(cm, item), ...linesCountingOn(cm, parent)];
  editLines(cm, [{ line: item.line, at: 0, remove: item.end, insert: nextPrefix(parent) }]);
  renumber(cm, counted);
}

/** Enter: continues a list, task list or quote, and on an empty item steps out of it. */
export function newLine(cm: Editor): void {
  const type = (text: string) => cm.replaceSelection(text, 'end', '+input');
  if (cm.somethingSelected()) type('');
  const caret = cm.getCursor();
  const prefix = prefixOf(cm, caret.line);
  const { quote, indent, mark } = prefix;

  const block = blockAt(cm, caret.line);
  if (isLiteral(block)) {
    // In code a `>` is just a character, unless the whole block is quoted.
    const lead = quote && !isQuoted(block) ? '' : quote + indent;
    return type(`\n${lead.slice(0, caret.ch)}`);
  }
  if (caret.ch < prefix.end || block.kind === 'rule') return type('\n');
  if (prefix.blank && mark && indent) return stepOut(cm, prefix);
  if (prefix.blank) {
    const kept = mark ? quote : '';
    cm.replaceRange('', { line: caret.line, ch: kept.length }, caret, '+input');
    return type(`\n${kept}`);
  }
  // A highlight ends in a comment. What follows is the writer's remark, not more of the page's words.
  const text = cm.getLine(caret.line);
  if (quote && caret.ch === text.length && text.endsWith(' -->')) return type('\n\n');
  const counted = linesCountingOn(cm, prefix).map((line) => line + 1);
  // With several carets, each gets a line, and the lines below move by more than one.
  const isOneCaret = cm.listSelections().length === 1;
  type(`\n${nextPrefix(prefix)}`);
  if (isOneCaret) renumber(cm, counted);
}
