import type { Editor, Position } from 'codemirror';
import { isCode } from '../../notes/syntax/blocks';
import { readInline } from '../../notes/syntax/inline/inline';
import { wordsStart } from '../../notes/syntax/spans';
import { taskOfLine, toggleTask } from '../../notes/syntax/task';
import { editLines, selectedLines, type LineEdit } from './line-edits';
import { blockAt } from '../drawing/markdown-mode';

const MARKS = { strong: '**', em: '*', strikethrough: '~~', code: '`' };
type Style = keyof typeof MARKS;

const moved = ({ line, ch }: Position, by: number): Position => ({ line, ch: ch + by });

export const isWebAddress = (text: string): boolean => /^https?:\/\/\S+$/i.test(text);

/** The selected part of a line, less its list, box and heading marks and the spaces around it. */
export function selectedText(
  cm: Editor,
  line: number,
  from = cm.getCursor('from'),
  to = cm.getCursor('to'),
): [number, number] {
  const text = cm.getLine(line);
  const left = Math.max(wordsStart(text, blockAt(cm, line)), line === from.line ? from.ch : 0);
  const part = text.slice(left, line === to.line ? to.ch : undefined);
  return [left + part.length - part.trimStart().length, left + part.trimEnd().length];
}

function spanAround(cm: Editor, line: number, [from, to]: [number, number], style: Style) {
  return readInline(cm.getLine(line)).find((span) => {
    const inside =
      from < to ? span.from <= from && to <= span.to : span.from < from && to < span.to;
    return inside && span.kind === style;
  });
}

/** With nothing selected. Returns false if the caret is in a word or in text of that style. */
function toggleAtCaret(cm: Editor, style: Style): boolean {
  const mark = MARKS[style];
  const caret = cm.getCursor();
  const text = cm.getLine(caret.line);
  const [before, after] = [text.slice(0, caret.ch), text.slice(caret.ch)];
  const span = spanAround(cm, caret.line, [caret.ch, caret.ch], style);
  // Two stars on each side are an empty bold, not an empty italic.
  const inBold = style === 'em' && /(?<!\*)\*\*$/.test(before.slice(-3));
  const closesOnceTrimmed = readInline(before.slice(0, -1) + mark).some(
    (it) => it.kind === style && it.to === caret.ch - 1 + mark.length,
  );
  if (span) {
    if (caret.ch !== span.to - mark.length) return false;
    cm.setCursor(moved(caret, mark.length));
  } else if (before.endsWith(mark) && after.startsWith(mark) && !inBold) {
    cm.replaceRange('', moved(caret, -mark.length), moved(caret, mark.length), 'command');
  } else if (after.startsWith(mark) && before.endsWith(' ') && closesOnceTrimmed) {
    // A closing mark after a space closes nothing, so the space moves out with the caret.
    cm.replaceRange(`${mark} `, moved(caret, -1), moved(caret, mark.length), 'command');
    cm.setCursor(moved(caret, mark.length));
  } else if (/^[\p{L}\p{N}]{2}$/u.test(before.slice(-1) + after.slice(0, 1))) {
    const word = cm.findWordAt(caret);
    cm.setSelection(word.anchor, word.head);
    return false;
  } else {
    cm.replaceSelection(mark + mark, 'end', 'command');
    cm.setCursor(moved(caret, mark.length));
  }
  return true;
}

export function toggleStyle(cm: Editor, style: Style): void {
  if (!cm.somethingSelected() && toggleAtCaret(cm, style)) return;
  const mark = MARKS[style];
  const parts = selectedLines(cm)
    .map((line) => ({ line, range: selectedText(cm, line) }))
    .filter(({ range: [from, to] }) => from < to || !cm.somethingSelected())
    .map((part) => ({ ...part, span: spanAround(cm, part.line, part.range, style) }));

  if (parts.every(({ span }) => span)) {
    const edits = parts.flatMap(({ line, span }) => {
      const remove = span?.marks[0] ?? 0;
      return span
        ? [span.from, span.to - remove].map((at) => ({ line, at, remove, insert: '' }))
        : [];
    });
    return editLines(cm, edits);
  }
  const plain = parts.filter(({ span }) => !span);
  const marks = ({ line, range }: (typeof parts)[number]) =>
    range.map((at) => ({ line, at, remove: 0, insert: mark }));
  editLines(cm, plain.flatMap(marks));
  const [only] = parts;
  if (only && parts.length === 1) {
    const [from, to] = only.range.map((ch) => ({ line: only.line, ch: ch + mark.length }));
    if (from) cm.setSelection(from, to);
  }
}

/** The fence goes with the name of its language. A list mark before it stays, as do words after it. */
function removeOpeningFence(cm: Editor, line: number): void {
  const { start, item, fence } = blockAt(cm, line);
  const text = cm.getLine(line);
  const hasWords = /\S\s+\S/.test(text.slice(start + fence.length));
  if (item || hasWords) {
    const end = hasWords ? start + fence.length : text.length;
    cm.replaceRange('', { line, ch: start }, { line, ch: end }, 'command');
  } else cm.replaceRange('', { line, ch: 0 }, { line: line + 1, ch: 0 }, 'command');
}

/** Inline code within a line; a fenced block around several lines or on an empty one. */
export function toggleCode(cm: Editor): void {
  const lines = selectedLines(cm);
  let [first = 0, last = 0] = [lines[0], lines.at(-1)];
  const endOf = (line: number) => ({ line, ch: cm.getLine(line).length });
  if (blockAt(cm, first).fence) {
    while (first > 0 && blockAt(cm, first - 1).fence) first--;
    for (last = first; last < cm.lastLine() && blockAt(cm, last).fence;) last++;
    if (last > first && blockAt(cm, last).kind === 'fence') {
      cm.replaceRange('', endOf(last - 1), endOf(last), 'command');
    }
    removeOpeningFence(cm, first);
  } else if (lines.length > 1 || !cm.getLine(first)) {
    cm.replaceRange('\n```', endOf(last), undefined, 'command');
    cm.replaceRange('```\n', { line: first, ch: 0 }, undefined, 'command');
    cm.setSelection({ line: first + 1, ch: 0 }, endOf(last + 1));
  } else toggleStyle(cm, 'code');
}

/** Puts link marks around the selection, and leaves the caret where something is still missing. */
export function makeLink(cm: Editor, target = ''): void {
  const [from, to, selected] = [cm.getCursor('from'), cm.getCursor('to'), cm.getSelection()];
  const isTarget = !target && isWebAddress(selected);
  const [opening, closing] = isTarget ? ['[](', ')'] : ['[', `](${target})`];
  cm.replaceRange(closing, to, undefined, 'command');
  cm.replaceRange(opening, from, undefined, 'command');
  const end = moved(to, closing.length + (from.line === to.line ? opening.length : 0));
  if (target) cm.setCursor(end);
  else cm.setCursor(isTarget || !selected ? moved(from, 1) : moved(end, -1));
}

/** The selected lines that line marks make sense on. */
function markableLines(cm: Editor) {
  return selectedLines(cm)
    .map((line) => ({ line, text: cm.getLine(line), block: blockAt(cm, line) }))
    .filter(({ block }, _index, all) => !isCode(block) && (block.kind !== 'blank' || !all[1]));
}

/** Text becomes a heading of level 1, then 2, then 3, then text again. */
export function cycleHeading(cm: Editor): void {
  const edits = markableLines(cm).map(({ line, text, block: { start: at, kind } }) => {
    const marks = kind === 'heading' ? (/^#+ ?/.exec(text.slice(at))?.[0] ?? '') : '';
    if (marks.startsWith('###')) return { line, at, remove: marks.length, insert: '' };
    return { line, at, remove: 0, insert: marks ? '#' : '# ' };
  });
  editLines(cm, edits);
}

/** Makes each selected line a task; if all are already, ticks or clears them. */
export function cycleTask(cm: Editor): void {
  const additions: LineEdit[] = [];
  const toggles: LineEdit[] = [];
  for (const { line, text, block } of markableLines(cm)) {
    const task = taskOfLine(text, block);
    const insert = block.item ? '[ ] ' : '- [ ] ';
    if (task) toggles.push(...toggleTask(task).map((splice) => ({ line, ...splice })));
    else additions.push({ line, at: block.start, remove: 0, insert });
  }
  editLines(cm, additions.length > 0 ? additions : toggles);
}
