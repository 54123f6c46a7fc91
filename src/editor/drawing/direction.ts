import type { Editor } from 'codemirror';
import { directionOf } from '../../markdown/direction';

/**
 * CodeMirror has one direction for the whole text. Each line is drawn in its own, and the
 * editor's, which places the caret and steers the arrow keys, follows the line being worked on.
 */
export function followLineDirection(cm: Editor): void {
  const follow = (line: number) => {
    const direction = directionOf(cm.getLine(line) ?? '');
    if (cm.getOption('direction') !== direction) cm.setOption('direction', direction);
  };
  cm.on('renderLine', (_cm, line, element) => (element.dir = directionOf(line.text)));
  cm.on('cursorActivity', () => follow(cm.getCursor().line));
  cm.on('mousedown', (_cm, event) => follow(cm.lineAtHeight(event.clientY, 'window')));
}
