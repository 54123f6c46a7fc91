// Where a browser would put an element, as far as its tag and its written styles tell.
import { pixels, type Style } from './styles';

const tags = (names: string) => new Set(names.split(/\s+/));

const NEVER_SHOWN = tags(`script style noscript template title link meta base head source track
  datalist rp noembed noframes annotation annotation-xml mphantom colgroup col`);
/** They take room, but what they hold is not text on the page. */
export const WORDLESS = tags(
  'iframe object embed canvas svg video audio select input meter progress',
);
const PARAGRAPHS = tags('p ul ol menu dl figure details fieldset address table article section');
const BLOCKS = tags(`div li dt dd aside header footer main nav hgroup form center figcaption summary
  legend dialog search body caption thead tbody tfoot tr td th h1 h2 h3 h4 h5 h6 blockquote pre hr mtr`);

/** A space is about 4 px wide. */
export const WORD_GAP = 3;
const PARAGRAPH_GAP = 6;
const LABEL = { characters: 80, nodes: 30 };

export const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE;
export const isText = (node: Node): node is Text => node.nodeType === Node.TEXT_NODE;

const isTiny = (length?: string) => /^[\d.]+(?:px)?$/.test(length ?? '') && pixels(length) <= 1;
const isZero = (length?: string) => /^0(?:\.0+)?[a-z%]*$/.test(length ?? '');

export const isOutOfFlow = ({ position }: Style): boolean =>
  position === 'absolute' || position === 'fixed';

const cutsOverflow = (style: Style) =>
  /hidden|clip/.test(style.overflow ?? style['overflow-y'] ?? '');

function isForScreenReaders(style: Style): boolean {
  if (!isOutOfFlow(style)) return false;
  return (
    /^rect\((?:[01](?:px)?[, ]*){4}\)/.test(style.clip ?? '') ||
    /^inset\((?:50|100)%/.test(style['clip-path'] ?? '') ||
    (cutsOverflow(style) && isTiny(style.width) && isTiny(style.height)) ||
    Math.min(pixels(style.left), pixels(style.top)) < -900
  );
}

/** Whether it takes no room, and nothing in it shows. */
export function isAbsent(element: Element, style: Style): boolean {
  const tag = element.localName;
  if (NEVER_SHOWN.has(tag) || style.display === 'none' || isForScreenReaders(style)) return true;
  // Around other elements, a size of 0 only removes the spaces between them.
  if (isZero(style['font-size']) && !element.firstElementChild && element.firstChild) return true;
  if (tag === 'input' && element.getAttribute('type') === 'hidden') return true;
  if (style.display) return false;
  if (tag === 'dialog') return !element.hasAttribute('open');
  return (element.getAttribute('hidden') ?? 'until-found') !== 'until-found';
}

/** A height of 0 is the usual way to make a pane fill what is left of a flex column. */
const growsAnyway = (style: Style) =>
  /^[1-9]|auto/.test(style['flex-grow'] ?? style.flex ?? '') || pixels(style['min-height']) > 0;

/** Whether it has a place among its neighbours, but nothing in it shows. */
export function isTransparent(element: Element, style: Style): boolean {
  // Not if it only waits to fade in, as the sections of a saved page often do.
  if (isZero(style.opacity)) return !(style.transform ?? style.transition ?? style.animation);
  if (!cutsOverflow(style) || !(isZero(style.height) || isZero(style['max-height']))) return false;
  if (!isZero(style['max-height']) && growsAnyway(style)) return false;
  // With no height but padding, it keeps a picture's proportions.
  const isPadded = pixels(style['padding-top']) + pixels(style['padding-bottom']) > 0;
  return !isPadded && (isBlock(element, style) || style.display === 'inline-block');
}

export function isBlock(element: Element, { display }: Style): boolean {
  if (/^(?:inline|contents|ruby|-webkit-inline)/.test(display ?? '')) return false;
  if (/^(?:block|flex|grid|list-item|flow-root|table|-webkit-box)/.test(display ?? '')) return true;
  return PARAGRAPHS.has(element.localName) || BLOCKS.has(element.localName);
}

/** Whether a block leaves the room of a blank line on that side. */
export function standsApart(element: Element, style: Style, side: 'top' | 'bottom'): boolean {
  const margin = style[`margin-${side}`];
  if (PARAGRAPHS.has(element.localName) && (element.localName !== 'p' || !margin)) return true;
  const spacer = element.firstChild ? 0 : pixels(style.height);
  return pixels(margin) + pixels(style[`padding-${side}`]) + spacer >= PARAGRAPH_GAP;
}

/** The empty pixels on one side of an element's words, apart from its padding. */
export function marginOf(style: Style, side: 'left' | 'right'): number {
  const isBox = style.display?.startsWith('inline-') && style.width !== 'auto';
  const hasWidth = isBox && pixels(style.width ?? style['min-width']) > 0;
  return pixels(style[`margin-${side}`]) + (hasWidth && side === 'right' ? WORD_GAP : 0);
}

/** `row` is a row whose items may touch, and `spaced-row` one that keeps them apart. */
export type Arrangement = 'flow' | 'row' | 'spaced-row' | 'lines' | 'paragraphs';

export function arrangementOf(style: Style): Arrangement {
  const { display = '' } = style;
  if (display === 'table-row') return 'spaced-row';
  if (!/flex|grid/.test(display)) return 'flow';
  const [rowGap, columnGap = rowGap] = style.gap?.split(/\s+/) ?? [];
  if (/grid/.test(display) || /column/.test(style['flex-direction'] ?? style['flex-flow'] ?? '')) {
    return pixels(style['row-gap'] ?? rowGap) >= PARAGRAPH_GAP ? 'paragraphs' : 'lines';
  }
  const spreads = /space/.test(style['justify-content'] ?? '');
  return spreads || pixels(style['column-gap'] ?? columnGap) >= WORD_GAP ? 'spaced-row' : 'row';
}

/** Whether an item of a row may be wider than its words. */
export const isStretched = (style: Style): boolean =>
  /^[1-9]|auto/.test(style['flex-grow'] ?? style.flex ?? '') ||
  pixels(style.width ?? style['min-width'] ?? style['flex-basis']) > 0;

/** The text of an element that holds only a few words. It looks no further than that. */
export function labelOf(element: Element): string | undefined {
  const waiting: Node[] = [element];
  let text = '';
  for (let seen = 0, node; (node = waiting.pop()); seen++) {
    if (isText(node)) text += node.data.trim();
    if (seen > LABEL.nodes || text.length > LABEL.characters) return undefined;
    if (node !== element && node.nextSibling) waiting.push(node.nextSibling);
    if (node.firstChild && node.nodeName !== 'svg') waiting.push(node.firstChild);
  }
  return text;
}

export type Spaces = 'collapsed' | 'lines' | 'kept';

export function spacesOf(element: Element, style: Style, inherited: Spaces): Spaces {
  const written = style['white-space-collapse'] ?? style['white-space'] ?? '';
  if (/pre-line|preserve-breaks/.test(written)) return 'lines';
  if (/^pre|break-spaces/.test(written)) return 'kept';
  if (/normal|nowrap|collapse/.test(written)) return 'collapsed';
  return element.localName === 'textarea' ? 'kept' : inherited;
}
