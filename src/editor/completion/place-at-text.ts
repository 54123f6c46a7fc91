import type { Editor, Position } from 'codemirror';

const WIDTH = 280;
const ROW_HEIGHT = 30;

/** The style that puts a list of so many rows under a place in the text, or over it if need be. */
export function placeAtText(cm: Editor, at: Position, rows: number): Record<string, string> {
  const caret = cm.cursorCoords(at, 'window');
  const left = Math.max(8, Math.min(caret.left - 14, innerWidth - WIDTH - 8));
  const fitsBelow = caret.bottom + (rows + 1) * ROW_HEIGHT < innerHeight;
  return {
    left: `${left}px`,
    maxWidth: `${WIDTH}px`,
    lineHeight: `${ROW_HEIGHT}px`,
    ...(fitsBelow
      ? { top: `${caret.bottom + 4}px` }
      : { bottom: `${innerHeight - caret.top + 4}px` }),
  };
}
