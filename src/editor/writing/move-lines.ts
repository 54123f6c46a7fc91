import type { Editor, Position } from 'codemirror';
import { blockAt } from '../drawing/markdown-mode';
import type { Folds } from '../folding/folds';
import { editLines, selectedLines, type LineEdit } from './line-edits';
import { countsOn, linesCountingOn, nearestItem, prefixOf } from './list-items';
import { renumber, sibling, type Prefix } from './list-items';
import { blockAround, endOfItem, endOfSection, itemAt, nextHeading } from './outline';
import { previousHeading, sectionLevel, type Lines } from './outline';

type Step = 1 | -1;

/** `moved` changes places with `passed`. Blank lines between the two stay between them. */
interface Swap {
  moved: Lines;
  passed: Lines;
}

const sizeOf = ({ first, last }: Lines) => last - first + 1;
const holds = ({ first, last }: Lines, line: number) => first <= line && line <= last;
const beyond = ({ first, last }: Lines, step: Step) => (step < 0 ? first - 1 : last + 1);
/** Not so when a selection has reached into what it would pass. Swapping those would lose lines. */
const liesBeyond = (passed: Lines, moved: Lines, step: Step) =>
  sizeOf(passed) > 0 && (step < 0 ? passed.last < moved.first : passed.first > moved.last);
const only = (line: number): Lines => ({ first: line, last: line });

/** The lines of a block that may change places among themselves: not its fences or its header. */
function insideOf(cm: Editor, { first, last }: Lines): Lines {
  const { kind } = blockAt(cm, first);
  if (kind === 'table') return { first: first + 2, last };
  const isUnclosed = kind === 'fence' && blockAt(cm, last).fence;
  return { first: first + 1, last: isUnclosed ? last : last - 1 };
}

/** The selected lines, with the children of their items and all that is folded under them. */
function withAllUnder(cm: Editor, { first, last }: Lines, folds: Folds): Lines {
  first = blockAround(cm, first).first;
  last = blockAround(cm, last).last;
  for (let line = first; line <= last; line++) {
    const item = itemAt(cm, line);
    line = Math.max(line, item ? endOfItem(cm, item) : 0, folds.endOf(line) ?? 0);
    last = Math.max(last, line);
  }
  return { first, last };
}

/** The next line, or all of the block or fold that it is part of. Front matter must stay on top. */
function nextBlock(cm: Editor, moved: Lines, step: Step, folds: Folds): Lines | undefined {
  const line = beyond(moved, step);
  if (line < 0 || line > cm.lastLine()) return undefined;
  if (blockAt(cm, line).kind === 'front-matter') return undefined;
  return folds.around(line) ?? blockAround(cm, line);
}

function nextSection(cm: Editor, moved: Lines, step: Step, level: number): Lines | undefined {
  const first =
    step < 0 ? previousHeading(cm, moved.first, level) : nextHeading(cm, moved.last, level);
  if (first === undefined || first > cm.lastLine()) return undefined;
  return { first, last: endOfSection(cm, first, level) };
}

/** The sibling next to the moved lines, with its children. */
function nextSibling(cm: Editor, item: Prefix, moved: Lines, step: Step): Lines | undefined {
  const other = sibling(cm, step < 0 ? item : { ...item, line: moved.last }, step);
  if (!other) return undefined;
  const last = endOfItem(cm, other);
  // In a list with lines of its own between two items, those are passed first.
  const [above, below] = step < 0 ? [last, moved.first] : [moved.last, other.line];
  const between = cm.getRange({ line: above + 1, ch: 0 }, { line: below, ch: 0 });
  return above < below && !/[^\s>]/.test(between) ? { first: other.line, last } : undefined;
}

/** A first or last child goes on among the children of its parent's neighbour. */
function toNextParent(cm: Editor, parent: Prefix, moved: Lines, step: Step): Lines | undefined {
  const neighbour = sibling(cm, parent, step);
  if (!neighbour) return undefined;
  return step < 0
    ? { first: endOfItem(cm, neighbour) + 1, last: moved.first - 1 }
    : { first: moved.last + 1, last: neighbour.line };
}

function planSwap(cm: Editor, step: Step, folds: Folds): Partial<Swap> {
  const lines = selectedLines(cm);
  const selected = { first: lines[0] ?? 0, last: lines.at(-1) ?? 0 };
  const inside = insideOf(cm, blockAround(cm, selected.first));
  if (holds(inside, selected.first) && holds(inside, selected.last)) {
    const line = beyond(selected, step);
    return holds(inside, line) ? { moved: selected, passed: only(line) } : {};
  }
  const moved = withAllUnder(cm, selected, folds);
  const block = blockAt(cm, moved.first);
  if (block.kind === 'front-matter') return {};
  const level = folds.endOf(moved.first) && sectionLevel(block);
  if (level) {
    moved.last = Math.max(moved.last, endOfSection(cm, moved.first, level));
    return { moved, passed: nextSection(cm, moved, step, level) };
  }
  const item = itemAt(cm, moved.first);
  const passed = item && nextSibling(cm, item, moved, step);
  if (passed) return { moved, passed };
  const parent = item && nearestItem(cm, item, -1, item.depth - 1);
  if (parent) return { moved, passed: toNextParent(cm, parent, moved, step) };
  return { moved, passed: nextBlock(cm, moved, step, folds) };
}

/** Where each line is after the swap. */
function lineMapOf({ moved, passed }: Swap): (line: number) => number {
  const [upper, lower] = moved.first < passed.first ? [moved, passed] : [passed, moved];
  return (line) => {
    if (line < upper.first || line > lower.last) return line;
    if (line <= upper.last) return line + lower.last - upper.last;
    if (line >= lower.first) return line - (lower.first - upper.first);
    return line + sizeOf(lower) - sizeOf(upper);
  };
}

/**
 * Types the moved lines afresh and removes the old ones, whole, which is what a merge knows as a
 * move. The lines that they pass are not touched. Typing comes first: a full note may refuse it.
 */
function retype(cm: Editor, { moved, passed }: Swap): boolean {
  const endOf = (line: number): Position => ({ line, ch: cm.getLine(line).length });
  const textOf = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, index) => cm.getLine(first + index));
  const isUp = passed.first < moved.first;
  const own = textOf(moved.first, moved.last);
  const lines = isUp
    ? [...own, ...textOf(passed.last + 1, moved.first - 1)]
    : [...textOf(moved.last + 1, passed.first - 1), ...own];
  const [text, count] = [lines.join('\n'), cm.lineCount()];
  const at = isUp ? passed.first : passed.last + 1;
  if (at < count) cm.replaceRange(`${text}\n`, { line: at, ch: 0 }, undefined, 'move');
  else cm.replaceRange(`\n${text}`, endOf(passed.last), undefined, 'move');
  if (cm.lineCount() === count) return false;

  const first = isUp ? passed.last + 1 + lines.length : moved.first;
  const next = first + lines.length;
  if (next > cm.lastLine()) cm.replaceRange('', endOf(first - 1), endOf(next - 1), 'move');
  else cm.replaceRange('', { line: first, ch: 0 }, { line: next, ch: 0 }, 'move');
  return true;
}

/** The outermost items among these lines. */
function itemsIn(cm: Editor, { first, last }: Lines): Prefix[] {
  const items: Prefix[] = [];
  for (let line = first; line <= last; line++) {
    const item = itemAt(cm, line);
    if (!item) continue;
    items.push(item);
    line = endOfItem(cm, item);
  }
  return items;
}

/** Gives the items these numbers. A wider number needs its children further in to keep them. */
function setNumbers(cm: Editor, lines: number[], numbers: string[]): void {
  const edits = lines.flatMap((line, index): LineEdit[] => {
    const [item, insert = ''] = [prefixOf(cm, line), numbers[index]];
    if (insert === item.number) return [];
    const own = [{ line, at: item.markAt, remove: item.number.length, insert }];
    const growth = insert.length - item.number.length;
    const last = growth > 0 ? endOfItem(cm, item) : line;
    const isShallow =
      last > line && prefixOf(cm, line + 1).depth < item.depth + item.mark.length + growth;
    for (let child = line + 1; isShallow && child <= last; child++) {
      if (cm.getLine(child).length <= item.markAt) continue;
      own.push({ line: child, at: item.markAt, remove: 0, insert: ' '.repeat(growth) });
    }
    return own;
  });
  editLines(cm, edits);
}

/** Reads the numbers before the swap, and returns what puts them right after it. */
function planNumbers(cm: Editor, swap: Swap): () => void {
  const lineAfter = lineMapOf(swap);
  const moved = itemsIn(cm, swap.moved);
  const both = [...moved, ...itemsIn(cm, swap.passed)].sort((a, b) => a.line - b.line);
  const isOneList =
    both.length > moved.length && both.every(({ depth }) => depth === both[0]?.depth);
  const isCounted = both.every((item, at) => (at ? countsOn(item, both[at - 1]) : item.number));
  if (isOneList) {
    const lines = both.map(({ line }) => lineAfter(line)).sort((a, b) => a - b);
    return () =>
      isCounted &&
      setNumbers(
        cm,
        lines,
        both.map(({ number }) => number),
      );
  }

  // Into another list, or out of any.
  const [item] = moved;
  if (!item || !countsOn(item, sibling(cm, item, -1))) return () => {};
  const lines = [item.line, ...linesCountingOn(cm, item)].map(lineAfter);
  return () => {
    const last = prefixOf(cm, lineAfter((moved.at(-1) ?? item).line));
    const next = sibling(cm, last, 1);
    const above = sibling(cm, prefixOf(cm, lineAfter(item.line)), -1);
    if (next && countsOn(next, above)) lines.push(next.line, ...linesCountingOn(cm, next));
    renumber(cm, [...new Set(lines)]);
  };
}

/** Moves the selected lines, or an item with its children, past the next line, item or section. */
export function moveLines(cm: Editor, step: Step, folds: Folds): void {
  const { moved, passed } = planSwap(cm, step, folds);
  if (!moved || !passed || !liesBeyond(passed, moved, step)) return;
  const swap = { moved, passed };
  const lineAfter = lineMapOf(swap);
  const putNumbersRight = planNumbers(cm, swap);
  const shift = lineAfter(moved.first) - moved.first;
  const follow = ({ line, ch }: Position): Position => {
    if (line + shift <= cm.lastLine()) return { line: line + shift, ch };
    // A selection of whole lines ends at the start of the next, and the last line has no next.
    return { line: cm.lastLine(), ch: cm.getLine(moved.last).length };
  };
  const [anchor, head] = [follow(cm.getCursor('anchor')), follow(cm.getCursor('head'))];

  const first = Math.min(moved.first, passed.first);
  const foldAgain = folds.lift({ first, last: Math.max(moved.last, passed.last) });
  if (!retype(cm, swap)) return foldAgain((line) => line);
  cm.setSelection(anchor, head);
  putNumbersRight();
  foldAgain(lineAfter);
  cm.scrollIntoView(null);
}
