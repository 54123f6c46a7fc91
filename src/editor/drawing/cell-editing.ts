// What CodeMirror gets wrong in a row whose cells wrap, since it takes the row for one line of
// letters: where the pointer is, where Up and Down lead, and what a selection covers.
import CodeMirror, { type Editor, type Position, type TextMarker } from 'codemirror';
import { positionInCell } from './position-at';

/** A selection of more lines is left to CodeMirror: marking it would cost more than a frame. */
const MARKED_LINES = 200;

/** These listen on the window, so they run after CodeMirror has made its guess. */
function followPointer(cm: Editor, signal: AbortSignal): void {
  let drag: { anchor?: Position } | undefined;
  const select = (anchor: Position, head: Position) =>
    cm.setSelection(anchor, head, { scroll: false, origin: '*mouse' });

  function press(event: MouseEvent): void {
    const { button, detail, shiftKey, altKey, ctrlKey, metaKey, clientX, clientY } = event;
    drag = undefined;
    // CodeMirror leaves the default of a press on selected text, which may start dragging it.
    const isPlain = button === 0 && event.defaultPrevented && !(altKey || ctrlKey || metaKey);
    if (!isPlain || !event.composedPath().includes(cm.getScrollerElement())) return;
    const at = positionInCell(cm, clientX, clientY);
    if (detail <= 1) {
      drag = { anchor: shiftKey ? cm.getCursor('anchor') : at };
      if (at) select(drag.anchor ?? at, at);
    } else if (at && detail === 2) {
      const word = cm.findWordAt(at);
      select(word.anchor, word.head);
    }
  }

  function move({ buttons, clientX, clientY }: MouseEvent): void {
    if (!drag || buttons !== 1) return;
    const at = positionInCell(cm, clientX, clientY);
    if (at || drag.anchor)
      select(drag.anchor ?? cm.getCursor('anchor'), at ?? cm.getCursor('head'));
  }

  // A click that was on selected text, and did not drag it, is placed when the button comes up.
  let pressed: MouseEvent | undefined;
  function release(event: MouseEvent): void {
    const at = pressed && !cm.somethingSelected() && positionInCell(cm, event.x, event.y);
    if (at) select(at, at);
    drag = pressed = undefined;
  }

  cm.on('mousedown', (_cm, event) => {
    pressed = event.button === 0 && cm.somethingSelected() ? event : undefined;
  });
  addEventListener('mousedown', press, { signal });
  addEventListener('mousemove', move, { signal });
  addEventListener('mouseup', release, { signal });
}

/** Up and Down visit each row of letters in a wrapped cell before they leave it. */
function stepInCell(cm: Editor, step: 1 | -1): typeof CodeMirror.Pass | undefined {
  const caret = cm.getWrapperElement().querySelector('.CodeMirror-cursor');
  const { line } = cm.getCursor();
  if (!caret || cm.somethingSelected() || !cm.getLine(line).includes('|')) return CodeMirror.Pass;
  const { left, top, height } = caret.getBoundingClientRect();
  const [x, y] = [left + 1, top + height / 2];
  const next = y + step * cm.defaultTextHeight();
  const cell = document.elementFromPoint(x, y)?.closest('.cell');
  const words = new Range();
  if (cell) words.selectNodeContents(cell);
  const box = words.getBoundingClientRect();
  const at = cell && box.top < next && next < box.bottom && positionInCell(cm, x, next);
  if (!at) return CodeMirror.Pass;
  cm.setCursor(at);
  return undefined;
}

/** A selection that ends in a table is shown by a mark on its letters, not by CodeMirror's boxes. */
function markSelection(cm: Editor): void {
  let mark: TextMarker | undefined;
  const wraps = ({ line }: Position) => {
    if (!cm.getLine(line).includes('|')) return false;
    const { top, bottom } = cm.charCoords({ line, ch: 0 }, 'local');
    return bottom - top > 1.6 * cm.defaultTextHeight();
  };
  cm.on('cursorActivity', () => {
    const [from, to] = [cm.getCursor('from'), cm.getCursor('to')];
    const isOne = cm.somethingSelected() && cm.listSelections().length === 1;
    const isMarked = isOne && to.line - from.line < MARKED_LINES && (wraps(from) || wraps(to));
    mark?.clear();
    mark = isMarked ? cm.markText(from, to, { className: 'cm-chosen' }) : undefined;
    cm.getScrollerElement().classList.toggle('marks-selection', isMarked);
  });
}

export function editInCells(cm: Editor, signal: AbortSignal): void {
  followPointer(cm, signal);
  markSelection(cm);
  // At the bottom, below the keys of a list of suggestions.
  cm.addKeyMap({ Up: () => stepInCell(cm, -1), Down: () => stepInCell(cm, 1) }, true);
}
