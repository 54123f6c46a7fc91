// All that the editor relies on beyond CodeMirror 5's documented interface. Check this file, and
// the class names that the style sheets and drawing/picture.ts use, when upgrading CodeMirror.
import type { Doc, Editor, LineHandle, Position } from 'codemirror';

interface Internals {
  curOp: { typing: boolean };
  display: {
    cachedTextHeight: number | null;
    cachedCharWidth: number | null;
    input: { composing: { start: Position } | null };
  };
  options: { viewportMargin: number; singleCursorHeightPerLine: boolean };
}

const internalsOf = (cm: Editor) => cm as Editor & Internals;

/** Like `swapDoc`, which would measure the unchanged font again, with a layout of its own. */
export function swapDoc(cm: Editor, doc: Doc): void {
  const { display } = internalsOf(cm);
  cm.operation(() => {
    // Asked for, as the cache starts empty and every resize empties it.
    cm.defaultTextHeight();
    cm.defaultCharWidth();
    const { cachedTextHeight, cachedCharWidth } = display;
    cm.swapDoc(doc);
    Object.assign(display, { cachedTextHeight, cachedCharWidth });
  });
}

/** Leaves the lines around the view for the first scroll. `setOption` would redraw everything. */
export function drawOnlyTheView(cm: Editor, draw: () => void): void {
  const { options } = internalsOf(cm);
  const { viewportMargin } = options;
  options.viewportMargin = 0;
  try {
    draw();
  } finally {
    options.viewportMargin = viewportMargin;
  }
}

/** Makes the caret as tall as its letter, not its row. `setOption` would force a layout. */
export function fitCaretToLetters(cm: Editor): void {
  internalsOf(cm).options.singleCursorHeightPerLine = false;
}

/** Unlike the element's, this survives the editor being hidden. */
export const scrollTopOf = (cm: Editor): number =>
  (cm.getDoc() as Doc & { scrollTop: number }).scrollTop;

/** Where an input method's half-composed letters start, if there are any. */
export const compositionStart = (cm: Editor): Position | undefined =>
  internalsOf(cm).display.input.composing?.start;

/**
 * Call within an operation that changes the text during a composition. Otherwise CodeMirror
 * empties its text field, and the half-composed letters stay behind.
 */
export function continueComposition(cm: Editor, start: Position): void {
  const { curOp, display } = internalsOf(cm);
  curOp.typing = true;
  if (display.input.composing) display.input.composing.start = start;
}

/** Makes CodeMirror pass over an event and leave it to the browser. */
export function leaveToBrowser(event: Event): void {
  Object.assign(event, { codemirrorIgnore: true });
}

export function skipNextRefresh(cm: Editor): void {
  const { refresh } = cm;
  cm.refresh = () => (cm.refresh = refresh);
}

/** CodeMirror's keys, and Undo in the browser's context menu, all end in these two methods. */
export function replaceUndo(cm: Editor, methods: { undo(): void; redo(): void }): void {
  Object.assign(cm, methods);
}

/** Unless told the height, CodeMirror measures each widget with a layout of its own. */
export const addWidgetOfHeight = (
  cm: Editor,
  line: LineHandle,
  node: HTMLElement,
  options: { above: boolean; height: number },
) => cm.addLineWidget(line, node, options);
