import type { Editor } from 'codemirror';
import { positionAt } from './drawing/position-at';
import { taskOfLine, toggleTask } from '../notes/syntax/task';
import { blockAt } from './drawing/markdown-mode';
import { editLines } from './writing/line-edits';

// Input that waited for the editor comes back as events made by script. CodeMirror handles such
// keys and pastes like any other, but text and clicks need the browser's part done for them.

/** It opens no suggestions: an Enter that follows was pressed without seeing any. */
export function takeReplayedText(cm: Editor): void {
  cm.getInputField().addEventListener('beforeinput', (event) => {
    if (event.isTrusted || event.defaultPrevented || !event.data) return;
    event.preventDefault();
    if (!cm.isReadOnly()) cm.replaceSelection(event.data, 'end', '+input');
  });
}

/**
 * Finds the text at a point now, to put the caret there after other edits. `left` is in the window,
 * and `down` from the top of the line, which need not be where the picture had it.
 */
export function caretPlacer(cm: Editor, line: number, left: number, down: number): () => boolean {
  const doc = cm.getDoc();
  const top = cm.heightAtLine(line, 'window') + down;
  const hit = positionAt(cm, left, top);
  // A picture may stop short, at a fold or in a taller window. The text below it was not seen.
  const mark = doc.setBookmark(hit.line > line ? { line, ch: Infinity } : hit);
  return () => {
    const at = mark.find();
    mark.clear();
    if (!at || cm.getDoc() !== doc) return false;
    cm.setCursor(at);
    return true;
  };
}

/** A drawn line has spaces for its tabs. A task that was ticked since is still that task. */
const wordsOf = (text: string) => text.replace(/\s|(?<=\[)x(?=])/gi, '');

/** The line that reads so: at the given number, or else the only one. */
function findLine(cm: Editor, line: number, text: string): number | undefined {
  const wanted = wordsOf(text);
  const reads = (at: number) => wordsOf(cm.getLine(at) ?? '') === wanted;
  if (reads(line)) return line;
  const found = Array.from({ length: cm.lineCount() }, (_, at) => at).filter(reads);
  return found.length === 1 ? found[0] : undefined;
}

/**
 * Finds a task now, to tick it after other edits. That gives false if it is not there.
 * `shownAt` is -1 if lines may have moved, as another task with the same words could be there.
 */
export function taskTicker(cm: Editor, shownAt: number, text: string): () => boolean {
  const doc = cm.getDoc();
  const found = findLine(cm, shownAt, text);
  const mark = found === undefined ? undefined : doc.setBookmark({ line: found, ch: 1 });
  return () => {
    const line = mark?.find()?.line;
    mark?.clear();
    if (line === undefined || cm.getDoc() !== doc || cm.isReadOnly()) return false;
    const task = taskOfLine(cm.getLine(line), blockAt(cm, line));
    if (!task) return false;
    // It is already as the writer wants it, by an earlier click or from elsewhere.
    if (task.done !== /^[^[]*\[x/i.test(text)) return true;
    editLines(
      cm,
      toggleTask(task).map((splice) => ({ line, ...splice })),
    );
    return true;
  };
}
