import type { Doc, Editor } from 'codemirror';

/** What CodeMirror 5 has measured of the font, and how many lines it draws beyond the view. */
interface Internals {
  display: { cachedTextHeight: number | null; cachedCharWidth: number | null };
  options: { viewportMargin: number };
}

/** Like `swapDoc`, which would measure the unchanged font again, with a layout of its own. */
export function swapDoc(cm: Editor, doc: Doc): void {
  const { display } = cm as Editor & Internals;
  cm.operation(() => {
    const { cachedTextHeight, cachedCharWidth } = display;
    cm.swapDoc(doc);
    Object.assign(display, { cachedTextHeight, cachedCharWidth });
  });
}

/** Leaves the lines around the view for the first scroll. `setOption` would redraw everything. */
export function drawOnlyTheView(cm: Editor, draw: () => void): void {
  const { options } = cm as Editor & Internals;
  const { viewportMargin } = options;
  options.viewportMargin = 0;
  try {
    draw();
  } finally {
    options.viewportMargin = viewportMargin;
  }
}
