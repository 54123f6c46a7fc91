import type { Editor } from 'codemirror';
import { positionAt } from './drawing/position-at';

// Input that waited for the editor comes back as events made by script. CodeMirror handles such
// keys and pastes like any other, but text and clicks need the browser's part done for them.

/** It opens no suggestions: an Enter that follows was pressed without seeing any. */
export function takeReplayedText(cm: Editor): void {
  cm.getInputField().addEventListener('beforeinput', (event) => {
    if (event.isTrusted || !event.data) return;
    event.preventDefault();
    if (!cm.isReadOnly()) cm.replaceSelection(event.data, 'end', '+input');
  });
}

/** Finds the text at this point of the window now, to put the caret there after other edits. */
export function caretPlacer(cm: Editor, left: number, top: number): () => void {
  const doc = cm.getDoc();
  const mark = doc.setBookmark(positionAt(cm, left, top));
  return () => {
    const at = mark.find();
    mark.clear();
    if (at && cm.getDoc() === doc) cm.setCursor(at);
  };
}
