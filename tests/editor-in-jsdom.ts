import CodeMirror from 'codemirror';
import { TextBinding } from '../src/editor/document/text-binding';

// jsdom lays nothing out, so it has no rectangles to give.
Range.prototype.getBoundingClientRect = () => document.body.getBoundingClientRect();
Range.prototype.getClientRects = () => document.body.getClientRects();
Element.prototype.scrollIntoView = () => {};

/** A real CodeMirror on a text where `‸` marks the caret, or two mark a selection. */
export function editorOn(marked) {
  const cm = CodeMirror(document.createElement('div'));
  const listener = { edited: jest.fn(), refused: jest.fn() };
  const binding = new TextBinding(cm, listener);
  binding.open('first', marked.replaceAll('‸', ''));
  const [anchor, last] = [marked.indexOf('‸'), marked.lastIndexOf('‸')];
  cm.setSelection(cm.posFromIndex(anchor), cm.posFromIndex(Math.max(anchor, last - 1)));
  const shown = () => {
    const [from, to] = ['from', 'to'].map((side) => cm.indexFromPos(cm.getCursor(side)));
    const text = cm.getValue();
    return `${text.slice(0, from)}‸${from < to ? `${text.slice(from, to)}‸` : ''}${text.slice(to)}`;
  };
  return { cm, binding, listener, shown };
}

export function after(command, marked) {
  const { cm, shown } = editorOn(marked);
  cm.operation(() => command(cm));
  return shown();
}
