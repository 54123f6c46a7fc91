// What is in a page, but not before its reader's eyes.

/** Kept though it is not shown: the source of a formula, and a box that a style draws anew. */
const KEPT = 'math, math *, :has(> math), li input[type=checkbox]';
const PROSE = 'p, h1, h2, h3, h4, h5, h6, li, td, pre';
/** Further to the left or above than any layout reaches, in pixels. */
const OFF_THE_PAGE = -900;

const isOutOfFlow = ({ position }: CSSStyleDeclaration) => /absolute|fixed/.test(position);

/** The usual ways to leave a text to screen readers, and a section that is folded shut. */
function isCutAway(element: Element, style: CSSStyleDeclaration): boolean {
  const isFlat = () => [style.width, style.height].some((side) => Number.parseFloat(side) <= 1);
  if (!isOutOfFlow(style)) {
    if (style.overflowY === 'visible' || !isFlat()) return false;
    // Padding can give a flat box its height, and what is positioned can lie outside it.
    return Math.min(element.clientHeight, element.clientWidth) <= 1 && element.scrollHeight > 1;
  }
  return (
    ((style.overflowY !== 'visible' || style.clip !== 'auto' || style.clipPath !== 'none') &&
      isFlat()) ||
    /^rect\((?:[01]px,? ?){4}\)$/.test(style.clip) ||
    /^inset\((50|100)%\)$/.test(style.clipPath)
  );
}

function isOffThePage(element: Element, style: CSSStyleDeclaration): boolean {
  const isFar = [style.left, style.top].some((side) => Number.parseFloat(side) < OFF_THE_PAGE);
  if (!isFar || !isOutOfFlow(style)) return false;
  const { right, bottom } = element.getBoundingClientRect();
  const { scrollX = 0, scrollY = 0 } = element.ownerDocument.defaultView ?? {};
  return right + Math.abs(scrollX) < 0 || bottom + scrollY < 0;
}

/** Many pages fade their paragraphs and pictures in only as they are scrolled to. */
function isTransparent(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.opacity !== '0' || element.matches('img, picture')) return false;
  if (isOutOfFlow(style)) return true;
  if (style.animationName !== 'none') return false;
  const mayFadeIn =
    style.transitionDuration !== '0s' ||
    style.transform !== 'none' ||
    /opacity/.test(element.getAttribute('style') ?? '');
  return style.display.startsWith('inline') || !mayFadeIn;
}

/**
 * Page builders hide a section, or each word of a heading, until a script sees it scrolled to. It
 * has its room below the window all along, and no page leaves such a hole in its prose for good.
 */
export function waitsToAppear(
  element: Element,
  style: CSSStyleDeclaration,
  parentWaits: boolean,
): boolean {
  if ((style.visibility !== 'hidden' && style.opacity !== '0') || isOutOfFlow(style)) return false;
  if (parentWaits) return true;
  const isProse = style.display.startsWith('inline')
    ? /opacity/.test(element.getAttribute('style') ?? '')
    : element.matches(PROSE) || element.querySelector(PROSE) !== null;
  const { innerHeight = 0 } = element.ownerDocument.defaultView ?? {};
  return isProse && element.getBoundingClientRect().bottom > innerHeight;
}

/** Whether nothing in the element is seen. */
export function isUnseen(element: Element, style: CSSStyleDeclaration, waits: boolean): boolean {
  const unseen =
    style.display === 'none' ||
    isCutAway(element, style) ||
    isOffThePage(element, style) ||
    (!waits && isTransparent(element, style));
  return unseen && !element.matches(KEPT) && !element.matches('html, body');
}

/** Whether the element's own text is unseen. What it holds can undo these two styles. */
export function hidesOwnText(
  element: Element,
  style: CSSStyleDeclaration,
  waits: boolean,
): boolean {
  const isHidden = style.visibility !== 'visible' && !waits;
  return (isHidden || style.fontSize === '0px') && !element.matches(KEPT);
}
