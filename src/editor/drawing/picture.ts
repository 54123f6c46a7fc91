// A picture of the lines in view, as plain data, which a page can paint before the editor loads.
// It needs only the style sheets and an ancestor of class `note-text`.
import type { Editor } from 'codemirror';
import { copyElement, drawCopy, type ElementCopy } from '../../base/element-copy';

export interface Picture {
  /** From the top of the editor to the top of the first line, in pixels. */
  top: number;
  /** The width that the scroll bar took. */
  scrollbar: number;
  /** How far the text was scrolled, and its whole height. Absent if it all fitted. */
  scroll?: { top: number; height: number };
  /** Lines, each with its number in `data-line`, and what stands between them. */
  blocks: ElementCopy[];
  /** Within the editor, if it is in view. In an editor of another width it is elsewhere. */
  caret?: { x: number; y: number; height: number; windowWidth: number };
}

const MOST_CHARACTERS = 20_000;
/** A new tab has no search, selection or dictionary, and its editor is not there yet. */
const PASSING_CLASSES = /\b(?:cm-(?:match|current|chosen|misspelt)|CodeMirror-line(?:widget)?)\b/g;

function withoutPassingClasses(copy: ElementCopy): ElementCopy {
  const [, attributes, ...children] = copy;
  attributes.class &&= attributes.class.replace(PASSING_CLASSES, '').trim();
  for (const child of children) if (Array.isArray(child)) withoutPassingClasses(child);
  return copy;
}

function copyBlock(cm: Editor, block: Element): ElementCopy {
  const { top, height } = block.getBoundingClientRect();
  const [, attributes, ...children] = withoutPassingClasses(copyElement(block));
  const line = cm.lineAtHeight(top + height / 2, 'window');
  // A new tab shows the marks of the caret's line alone, and a click must meet the same letters.
  // This tab may show those at a selection's other end or a match, or be waiting for a click to end.
  const classes =
    line === cm.getCursor().line
      ? `${attributes.class} revealed`
      : (attributes.class ?? '').replace(/\S*revealed/g, '');
  const own: ElementCopy[1] = block.matches('.CodeMirror-line')
    ? { class: classes, 'data-line': String(line) }
    : { class: `picture-widget ${attributes.class}`, style: `height: ${height}px` };
  return ['div', { ...attributes, ...own }, ...children];
}

function caretIn(cm: Editor, view: DOMRect): Picture['caret'] {
  // None is drawn beside a selection.
  const drawn = cm.getWrapperElement().querySelector('.CodeMirror-cursor');
  const { left, top, bottom } = drawn?.getBoundingClientRect() ?? cm.cursorCoords(null, 'window');
  if (top < view.top || bottom > view.bottom) return undefined;
  return { x: left - view.left, y: top - view.top, height: bottom - top, windowWidth: innerWidth };
}

/** Nothing if the editor is hidden or the lines in view are too long to be worth keeping. */
export function takePicture(cm: Editor): Picture | undefined {
  const editor = cm.getWrapperElement();
  const view = editor.getBoundingClientRect();
  const blocks = [
    ...editor.querySelectorAll('.CodeMirror-code :is(.CodeMirror-line, .CodeMirror-linewidget)'),
  ].filter((block) => {
    const { top, bottom } = block.getBoundingClientRect();
    return bottom > view.top && top < view.bottom;
  });
  // A new tab has no folds either, so it has other lines from the first one on.
  const fold = blocks.findIndex((block) => block.querySelector('.fold-mark'));
  if (fold >= 0) blocks.length = fold;
  const first = blocks[0]?.getBoundingClientRect();
  const length = blocks.reduce((sum, block) => sum + (block.textContent?.length ?? 0), 0);
  if (!first || length > MOST_CHARACTERS) return undefined;
  const { top, height, clientHeight } = cm.getScrollInfo();
  return {
    top: first.top - view.top,
    scrollbar: view.width - first.width,
    scroll: height > clientHeight + 1 ? { top, height } : undefined,
    caret: caretIn(cm, view),
    blocks: blocks.map((block) => copyBlock(cm, block)),
  };
}

const box = (name: string, style: string, ...children: ElementCopy[]): ElementCopy => [
  'div',
  { class: name, style },
  ...children,
];

/** Fills a positioned box that has the editor's size and hides its overflow. */
export function paintPicture(pane: Element, picture: Picture): void {
  const { top, scrollbar, scroll, caret, blocks } = picture;
  pane.append(drawCopy(box('picture', `margin: ${top}px ${scrollbar}px 0 0`, ...blocks)));
  if (caret?.windowWidth === innerWidth) {
    const place = `left: ${caret.x}px; top: ${caret.y}px; height: ${caret.height}px`;
    pane.append(drawCopy(box('picture-caret', place)));
  }
  if (!scroll) return;
  const bar = drawCopy(box('picture-bar', '', box('', `width: 1px; height: ${scroll.height}px`)));
  pane.append(bar);
  if (scroll.top > 0) bar.scrollTop = scroll.top;
}

/** For text of which there is no picture. */
export function paintPlainText(pane: Element, text: string, className = ''): void {
  const line: ElementCopy = ['div', { class: className, dir: 'auto' }, text];
  paintPicture(pane, { top: 16, scrollbar: 15, blocks: [line] });
}
