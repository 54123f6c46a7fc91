import type { Editor, LineHandle } from 'codemirror';

/** CodeMirror has no call for this, but draws a line again whenever a mark on it comes or goes. */
export function redrawLine(cm: Editor, handle: LineHandle): void {
  const line = cm.getLineNumber(handle);
  if (line === null || cm.getLineHandle(line) !== handle) return;
  cm.markText({ line, ch: 0 }, { line, ch: 1 }, { className: 'redrawn' }).clear();
}
