import type { Editor, LineHandle } from 'codemirror';

/** CodeMirror's viewport takes in the lines of a fold, which have no height and may be thousands. */
export function linesInView(cm: Editor): number[] {
  const { from, to } = cm.getViewport();
  const lines: number[] = [];
  let line = from;
  // After a deletion, and until it is drawn, the viewport may reach past the end.
  cm.eachLine(from, Math.min(to, cm.lineCount()), (handle) => {
    if ((handle as LineHandle & { height: number }).height > 0) lines.push(line);
    line++;
  });
  return lines;
}
