import CodeMirror, { type Editor } from 'codemirror';
import { isCode, isQuoted } from '../../notes/syntax/blocks';
import { editLines, selectedLines, type LineEdit } from './line-edits';
import { blockAt } from '../drawing/markdown-mode';

const PREFIX =
  /^((?: {0,3}> ?)*)([ \t]*)(?:(?:[-+*]|(\d{1,9})[.)])[ \t]+(\[[ xX]+\](?:[ \t]+|$))?)?/;
/** Markdown numbers a list by its first item, so a longer list is no worse for being left. */
const MOST_RENUMBERED = 200;

/** What a line starts with. `mark` is empty unless the line is a list item. */
function prefixOf(cm: Editor, line: number) {
  const text = cm.getLine(line);
  const [whole = '', quote = '', indent = '', number = '', box = ''] = PREFIX.exec(text) ?? [];
  const markAt = quote.length + indent.length;
  const mark = whole.slice(markAt, whole.length - box.length);
  const depth = CodeMirror.countColumn(indent, null, 4);
  const blank = !/\S/.test(text.slice(whole.length));
  return { line, quote, indent, depth, markAt, mark, number, box, end: whole.length, blank };
}

type Prefix = ReturnType<typeof prefixOf>;

/** The nearest item above or below that is no deeper than `depth`, within the same list. */
function nearestItem(cm: Editor, line: number, step: 1 | -1, depth: number): Prefix | undefined {
  for (line += step; line >= 0 && line <= cm.lastLine(); line += step) {
    const other = prefixOf(cm, line);
    if (other.mark && other.depth <= depth) return other;
    if (!other.mark && !other.blank && other.depth === 0) break;
  }
  return undefined;
}

/** Numbers an item after the one above it, or 1 if there is none, and the items below it in turn. */
function renumber(cm: Editor, line: number): void {
  let item: Prefix | undefined = prefixOf(cm, line);
  const { depth } = item;
  const above = nearestItem(cm, line, -1, depth);
  let number = above?.depth === depth ? Number(above.number) : 0;
  const edits: LineEdit[] = [];
  while (item?.number && item.depth === depth && edits.length < MOST_RENUMBERED) {
    const insert = String(++number);
    if (insert !== item.number) {
      edits.push({ line: item.line, at: item.markAt, remove: item.number.length, insert });
    } else if (item.line > line) break;
    item = nearestItem(cm, item.line, 1, depth);
  }
  editLines(cm, edits);
}

/** Moves the selected lines to another indent, with the lines nested under the last of them. */
function reindent(cm: Editor, first: Prefix, indent: string): void {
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
  if (!first.mark) return;
  renumber(cm, first.line);
  const left = nearestItem(cm, first.line + lines.length - 1, 1, first.depth);
  if (left?.depth === first.depth) renumber(cm, left.line);
}

export function indent(cm: Editor): void {
  const first = prefixOf(cm, cm.getCursor('from').line);
  if (first.mark && !isCode(blockAt(cm, first.line))) {
    // A nested item starts where the text of its parent does.
    const parent = nearestItem(cm, first.line, -1, first.depth) ?? first;
    const step = first.indent.includes('\t') ? '\t' : ' '.repeat(parent.mark.length);
    reindent(cm, first, first.indent + step);
  } else if (cm.somethingSelected()) reindent(cm, { ...first, mark: '' }, `${first.indent}\t`);
  else cm.replaceSelection('\t', 'end', '+input');
}

export function outdent(cm: Editor): void {
  const first = prefixOf(cm, cm.getCursor('from').line);
  if (!first.indent) return;
  const parent = first.mark ? nearestItem(cm, first.line, -1, first.depth - 1) : undefined;
  const stepBack = first.indent.replace(/(?:\t| {1,4})$/, '');
  reindent(cm, first, parent ? first.indent.slice(0, parent.indent.length) : stepBack);
}

/** Enter: continues a list, task list or quote, and on an empty item steps out of it. */
export function newLine(cm: Editor): void {
  const type = (text: string) => cm.replaceSelection(text, 'end', '+input');
  if (cm.somethingSelected()) type('');
  const caret = cm.getCursor();
  const prefix = prefixOf(cm, caret.line);
  const { quote, indent, mark, box } = prefix;

  const block = blockAt(cm, caret.line);
  if (isCode(block)) {
    // In code a `>` is just a character, unless the whole block is quoted.
    const lead = quote && !isQuoted(block) ? '' : quote + indent;
    return type(`\n${lead.slice(0, caret.ch)}`);
  }
  if (caret.ch < prefix.end || block.kind === 'rule') return type('\n');
  if (prefix.blank && mark && indent) return outdent(cm);
  if (prefix.blank) {
    const kept = mark ? quote : '';
    cm.replaceRange('', { line: caret.line, ch: kept.length }, caret, '+input');
    return type(`\n${kept}`);
  }
  const nextMark = mark.replace(/\d+/, (number) => String(Number(number) + 1));
  type(`\n${quote}${indent}${nextMark}${box && '[ ] '}`);
  if (prefix.number) renumber(cm, caret.line + 1);
}
