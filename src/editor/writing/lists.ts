import type { Editor } from 'codemirror';
import { isLiteral, isQuoted } from '../../notes/syntax/blocks';
import { editLines, selectedLines } from './line-edits';
import { countsOn, linesCountingOn, nearestItem, nextPrefix } from './list-items';
import { prefixOf, renumber, sibling, type Prefix } from './list-items';
import { blockAt } from '../drawing/markdown-mode';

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
