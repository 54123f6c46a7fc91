// CodeMirror finds a click by halving a line, which assumes that it reads from left to right and
// then down. The cells of a row each wrap by themselves, so in them the browser is asked.
import type { Editor, Position } from 'codemirror';
import { cellWords } from './line-styles';
import { drawnBlockAt } from './markdown-mode';

function caretAt(x: number, y: number): [Node, number] | undefined {
  // Chrome before 128 has only the second, and Firefox only the first.
  const position = document.caretPositionFromPoint?.(x, y);
  if (position) return [position.offsetNode, position.offset];
  const range = document.caretRangeFromPoint?.(x, y);
  return range ? [range.startContainer, range.startOffset] : undefined;
}

/** The place in the text at a point of the window, if that is in a table's cell. */
export function positionInCell(cm: Editor, x: number, y: number): Position | undefined {
  const cell = document.elementFromPoint(x, y)?.closest('.CodeMirror-line .cell');
  const row = cell?.parentElement;
  const caret = row && caretAt(x, y);
  if (!cell || !row || !caret) return undefined;
  const before = new Range();
  before.setStart(row, 0);
  before.setEnd(...caret);
  const copy = before.cloneContents();
  for (const tab of copy.querySelectorAll('.cm-tab')) tab.textContent = '\t';

  const { top, bottom } = row.getBoundingClientRect();
  const line = cm.lineAtHeight((top + bottom) / 2, 'window');
  const text = cm.getLine(line);
  const cells = cellWords(text, drawnBlockAt(cm, line));
  const column = [...row.querySelectorAll('.cell')].indexOf(cell);
  const [from, to] = cells[column] ?? [text.length, text.length];
  // The last cell also shows those that the table has no columns for.
  const end = cell.nextSibling ? to : Math.max(to, cells.at(-1)?.[1] ?? 0);
  const ch = Math.max(from, Math.min(end, copy.textContent?.length ?? 0));
  // Where a cell wraps, one offset is both the end of a row and the start of the next.
  before.collapse();
  const below = [...before.getClientRects()].some(({ top }) => top > y);
  return { line, ch, sticky: ch > from && (ch === end || below) ? 'before' : 'after' };
}

export const positionAt = (cm: Editor, left: number, top: number): Position =>
  positionInCell(cm, left, top) ?? cm.coordsChar({ left, top }, 'window');
