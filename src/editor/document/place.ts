import type { Editor } from 'codemirror';
import { scrollTopOf } from '../codemirror-internals';

/** Where someone was in a note. Plain data, to be kept and handed back whole. */
export interface Place {
  anchor: number;
  head: number;
  scrollTop: number;
  /**
   * The first line in view and how far into it the view starts. It outranks `scrollTop`, which
   * depends on the guessed heights of lines that were never drawn.
   */
  top?: { line: number; shift: number };
}

export type Top = NonNullable<Place['top']>;

/** With any pictures above its text. */
const topOfLine = (cm: Editor, line: number) =>
  cm.heightAtLine(line, 'local', true) - cm.heightAtLine(0, 'local', true);

export function getTop(cm: Editor): Top {
  const scrollTop = scrollTopOf(cm);
  if (scrollTop === 0) return { line: 0, shift: 0 };
  const line = Math.min(cm.lineAtHeight(scrollTop, 'local'), cm.lastLine());
  return { line, shift: Math.round(scrollTop - topOfLine(cm, line)) };
}

function scrollToTop(cm: Editor, { line, shift }: Top): void {
  const target = (line > 0 ? topOfLine(cm, line) : 0) + shift;
  if (Math.abs(target - scrollTopOf(cm)) >= 1) cm.scrollTo(null, target);
}

/** Drawing the lines corrects their guessed heights, so it takes a second step to be exact. */
export function settleAtTop(cm: Editor, top: Top): void {
  scrollToTop(cm, top);
  scrollToTop(cm, top);
}

export function getPlace(cm: Editor): Place {
  return {
    anchor: cm.indexFromPos(cm.getCursor('anchor')),
    head: cm.indexFromPos(cm.getCursor('head')),
    scrollTop: scrollTopOf(cm),
    top: getTop(cm),
  };
}

export function select(cm: Editor, anchor: number, head: number): void {
  cm.setSelection(cm.posFromIndex(anchor), cm.posFromIndex(head), { scroll: false });
}

/** Sets the place after `prepare`, in one redraw. */
export function setPlace(cm: Editor, place: Place, prepare?: () => void): void {
  cm.operation(() => {
    prepare?.();
    select(cm, place.anchor, place.head);
    if (place.top) scrollToTop(cm, place.top);
    else cm.scrollTo(null, place.scrollTop);
  });
  if (place.top) settleAtTop(cm, place.top);
}

export function reveal(cm: Editor, from: number, to = from): void {
  const range = { from: cm.posFromIndex(from), to: cm.posFromIndex(to) };
  cm.scrollIntoView(range, cm.getWrapperElement().clientHeight / 3);
}

/** From 0 at the top to 1 at the bottom. */
export function scrolledShare(cm: Editor): number {
  const { top, height, clientHeight } = cm.getScrollInfo();
  return top / Math.max(1, height - clientHeight);
}

/** Measures again when one of `elements` changes size, keeping the same line at the top. */
export function refreshOnResize(cm: Editor, elements: Element[], signal: AbortSignal): void {
  const wrapper = cm.getWrapperElement();
  // An observer always reports once at its start, when the editor has just measured itself.
  let measured = wrapper.clientWidth > 0;
  const observer = new ResizeObserver(() => {
    if (!measured && wrapper.clientWidth > 0) {
      const top = getTop(cm);
      cm.refresh();
      settleAtTop(cm, top);
    }
    measured = false;
  });
  for (const element of elements) observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}
