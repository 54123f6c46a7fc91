import CodeMirror, { type Editor, type LineHandle } from 'codemirror';
import { leadEnd } from './line-styles';
import { drawnBlockAt } from './markdown-mode';
import { redrawLine } from './redraw';

/** Text that moved sooner would turn a click's wobble into a selection, and a double click astray. */
const AFTER_CLICK_MS = 300;

/** A bullet or a box stays drawn while its line is written, until the caret is in it. */
export type Revealed = 'words' | 'all';

function linesToReveal(cm: Editor): Map<LineHandle, Revealed> {
  const lines = new Map<LineHandle, Revealed>();
  // Only a selection's ends, or Select all would turn the whole page into source.
  for (const { line, ch } of cm.listSelections().flatMap(({ anchor, head }) => [anchor, head])) {
    const handle = cm.getLineHandle(line);
    if (ch < leadEnd(handle.text, drawnBlockAt(cm, line))) lines.set(handle, 'all');
    else if (!lines.has(handle)) lines.set(handle, 'words');
  }
  return lines;
}

/** Follows the caret, and returns a way to ask how much of a line's source is to be seen. */
export function followCaretLines(
  cm: Editor,
  signal: AbortSignal,
): (line: LineHandle) => Revealed | undefined {
  let revealed = new Map<LineHandle, Revealed>();
  let isClicking = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function follow(): void {
    if (isClicking) return;
    const before = revealed;
    revealed = linesToReveal(cm);
    for (const line of new Set([...before.keys(), ...revealed.keys()])) {
      if (before.get(line) !== revealed.get(line)) redrawLine(cm, line);
    }
  }

  function endClick(): void {
    if (!isClicking) return;
    clearTimeout(timer);
    isClicking = false;
    // The line that the caret left may lose a row. What was clicked must stay under the pointer.
    const { line } = cm.getCursor();
    const topOfLine = () => cm.heightAtLine(line, 'window');
    const before = topOfLine();
    cm.operation(follow);
    const moved = topOfLine() - before;
    if (Math.abs(moved) >= 1) cm.scrollTo(null, cm.getScrollInfo().top + moved);
    // The marks have pushed the caret along, which CodeMirror does not count as a move.
    CodeMirror.signal(cm, 'cursorActivity', cm);
  }

  cm.on('cursorActivity', follow);
  cm.on('swapDoc', () => {
    isClicking = false;
    follow();
  });
  cm.on('mousedown', (_cm, { button }) => {
    clearTimeout(timer);
    isClicking = button === 0;
  });
  // An input method's first letter may come with no key.
  cm.getInputField().addEventListener('compositionstart', endClick);
  cm.on('keydown', (_cm, { key }) => /^(?:Shift|Control|Alt|Meta)$/.test(key) || endClick());
  const endSoon = () => {
    clearTimeout(timer);
    if (isClicking) timer = setTimeout(endClick, AFTER_CLICK_MS);
  };
  for (const type of ['mouseup', 'dragend']) {
    addEventListener(type, endSoon, { signal, capture: true });
  }
  signal.addEventListener('abort', () => clearTimeout(timer));
  return (line) => revealed.get(line);
}
