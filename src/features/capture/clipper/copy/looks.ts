// Says in the copy's own markup what the page's style sheets did to an element.
import { LONGEST_MARK } from '../../../../markdown/from-html/read/look';
import { create, moveContent } from '../../../../markdown/from-html/sources/elements';

/** Blocks that mean the same however they are laid out, such as a list set in one line. */
export const MEANT_BLOCKS =
  'p, h1, h2, h3, h4, h5, h6, ul, ol, li, dl, dt, dd, pre, blockquote, figure, hr, ' +
  'table, caption, thead, tbody, tfoot, tr, th, td';
const PLAIN_BLOCKS = 'div, section, article, header, footer, main, aside, nav, address, figcaption';
const SIDES = ['margin-left', 'margin-right', 'padding-left', 'padding-right'];

const pixels = (length: string) => Number.parseFloat(length) || 0;
export const isInline = ({ display }: CSSStyleDeclaration): boolean =>
  /^(inline|contents|ruby|math)/.test(display);
const isBold = ({ fontWeight }: CSSStyleDeclaration) => Number(fontWeight) >= 600;

export function addStyle(copy: Element, declaration: string): void {
  copy.setAttribute('style', `${copy.getAttribute('style') ?? ''}${declaration};`);
}

/** How far above the line an element is moved, in pixels. */
function liftOf(style: CSSStyleDeclaration): number {
  const moved = style.position === 'relative' ? pixels(style.top) : 0;
  const [, shifted = ''] = /^matrix\(.*, (.*)\)$/.exec(style.transform) ?? [];
  return pixels(style.verticalAlign) - moved - pixels(shifted);
}

/** Whether words in this style are raised or lowered among those `around` them. */
export function scriptOf(
  words: () => string,
  style: CSSStyleDeclaration,
  around: CSSStyleDeclaration,
) {
  const variant = style.fontVariantPosition;
  const stated = variant === around.fontVariantPosition ? style.verticalAlign : variant;
  if (stated === 'super') return 'sup';
  if (stated === 'sub') return 'sub';
  // Icons and badges are nudged too, but a mark is in smaller type and clearly off the line.
  const size = pixels(around.fontSize);
  if (pixels(style.fontSize) > 0.9 * size) return undefined;
  if (/top$/.test(stated) && words().trim().length <= LONGEST_MARK) return 'sup';
  const lift = liftOf(style);
  if (Math.abs(lift) < size / 7) return undefined;
  return lift > 0 ? 'sup' : 'sub';
}

/** The tags that say how an element's words differ from those around them. */
export function formatsOf(
  element: Element,
  style: CSSStyleDeclaration,
  around: CSSStyleDeclaration,
): string[] {
  const tags: string[] = [];
  if (style.textDecorationLine.includes('line-through')) tags.push('s');
  if (!isInline(style) || element.matches('a:has(sup), :has(> math)')) return tags;
  const script = element.closest('sup, sub')
    ? undefined
    : scriptOf(() => element.textContent, style, around);
  if (script) tags.push(script);
  if (element.localName !== 'span') return tags;
  if (isBold(style) && !isBold(around)) tags.push('b');
  if (style.fontStyle === 'italic' && around.fontStyle !== 'italic') tags.push('i');
  return tags;
}

export function addFormats(copy: Element, tags: string[]): void {
  if (tags.length === 0 || !copy.textContent.trim()) return;
  for (const tag of tags) copy.append(moveContent(copy, create(copy, tag)));
}

export function asSpan(copy: Element): Element {
  if (!copy.matches(PLAIN_BLOCKS)) return copy;
  const span = moveContent(copy, create(copy, 'span'));
  if (copy.className) span.className = copy.className;
  return span;
}

/** A box of a set width parts its words from the next, and an empty one is a gap. */
function roomInside(element: Element): { left: number; right: number } {
  const box = element.getBoundingClientRect();
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  const words = range.getBoundingClientRect();
  if (words.width === 0) return { left: 0, right: element.matches('img') ? 0 : box.width };
  return { left: words.left - box.left, right: box.right - words.right };
}

/** Gives the copy the element's place in the flow of text: on a line of its own, or set apart. */
export function placed(copy: Element, element: Element, style: CSSStyleDeclaration): Element {
  if (copy.matches(`${MEANT_BLOCKS}, br`)) {
    if (copy.matches('td, th') && style.textAlign.endsWith('right'))
      addStyle(copy, 'text-align: right');
    return copy;
  }
  if (!isInline(style)) {
    if (style.float !== 'none') addStyle(copy, `float: ${style.float}`);
    else if (!copy.matches(PLAIN_BLOCKS)) addStyle(copy, 'display: block');
    for (const side of ['margin-top', 'margin-bottom']) {
      if (pixels(style.getPropertyValue(side)) > 0)
        addStyle(copy, `${side}: ${style.getPropertyValue(side)}`);
    }
    return copy;
  }
  const inline = copy.querySelector(`${MEANT_BLOCKS}, ${PLAIN_BLOCKS}`) ? copy : asSpan(copy);
  for (const side of SIDES) {
    const length = style.getPropertyValue(side);
    if (pixels(length) > 0) addStyle(inline, `${side}: ${length}`);
  }
  if (style.display.startsWith('inline-') && !inline.matches(PLAIN_BLOCKS)) {
    addStyle(inline, 'display: inline-block');
    for (const [side, room] of Object.entries(roomInside(element))) {
      if (room > 0) addStyle(inline, `padding-${side}: ${Math.round(room)}px`);
    }
  }
  return inline;
}

/** Whether an element shows code as a `pre` would, without being one. */
export function looksLikeCode(element: Element, style: CSSStyleDeclaration): boolean {
  return (
    style.whiteSpace.startsWith('pre') &&
    element.matches('div, code') &&
    /mono|courier|consolas|menlo/i.test(style.fontFamily) &&
    element.textContent.trim().includes('\n') &&
    !element.querySelector(MEANT_BLOCKS)
  );
}
