// Walks the HTML once, and puts what a reader would see into a flow of lines and blocks.
import { oneLine } from '../../../notes/syntax/plain-text';
import { textPiece, type Block, type Cell, type Look, type Shift } from '../content';
import { imageAddress, isTrackingPixel, linkAddress } from './addresses';
import { readCode } from './code';
import { Flow } from './flow';
import {
  arrangementOf,
  isAbsent,
  isBlock,
  isElement,
  isOutOfFlow,
  isStretched,
  isText,
  isTransparent,
  labelOf,
  marginOf,
  spacesOf,
  standsApart,
  WORD_GAP,
  WORDLESS,
  type Arrangement,
  type Spaces,
} from './layout';
import { isTinted, lookOf } from './look';
import { numberingOf, type Numbering } from './numbering';
import { pixels, type Style, type StyleOf } from './styles';
import { childrenOf, isLayout, readTable } from './tables';

/** The markdown reader takes deeper quotes and lists for text, so they are not nested further. */
const DEEPEST = 20;
const LISTS = /^(?:ul|ol|menu)$/;
/** The sign that sites put beside a heading to link to it. */
const ANCHOR_SIGN = /^[#¶§🔗\u200b]$/u;
const FOOTNOTE_LABEL = /^[\p{L}\p{N}-]{1,40}$/u;
/** What a browser draws around an element, or what stands for the way that it places it. */
const ENCLOSED = new Map(Object.entries({ q: '“”', rt: '()', msqrt: ['√(', ')'] }));
/** MathML's scripts, by the place of each child. */
const SCRIPTS = new Map<string, (Shift | undefined)[]>([
  ['msup', [undefined, 'sup']],
  ['msub', [undefined, 'sub']],
  ['msubsup', [undefined, 'sub', 'sup']],
  ['munder', [undefined, 'sub']],
  ['mover', [undefined, 'sup']],
  ['mroot', [undefined, 'sup']],
  ['munderover', [undefined, 'sub', 'sup']],
]);

/** What an element inherits. */
interface Context {
  styleOf: StyleOf;
  baseUrl?: string;
  flow: Flow;
  look: Look;
  spaces: Spaces;
  /** How its parent places it. */
  arrangement: Arrangement;
  /** `hidden` can be undone further in, and `transparent` cannot. */
  unseen?: 'hidden' | 'transparent';
  depth: number;
  numbering?: Numbering;
  /** Whether it is in a list, but not in one of that list's items. */
  betweenItems?: boolean;
}

function enter(element: Element, style: Style, outer: Context): Context {
  const isInline = outer.arrangement === 'flow' && !isBlock(element, style);
  let look = lookOf(element, style, outer.look, isInline && element.localName !== 'img');
  const href = element.localName === 'a' && linkAddress(element, outer.baseUrl);
  if (href) look = { ...look, href };
  let { unseen } = outer;
  if (isTransparent(element, style)) unseen = 'transparent';
  else if (unseen !== 'transparent' && style.visibility === 'visible') unseen = undefined;
  else if (/hidden|collapse/.test(style.visibility ?? '')) unseen ??= 'hidden';
  const arrangement = style.display === 'contents' ? outer.arrangement : arrangementOf(style);
  return { ...outer, look, unseen, arrangement, spaces: spacesOf(element, style, outer.spaces) };
}

function readChildren(parent: Element, context: Context): void {
  const { flow, look, spaces, unseen } = context;
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (isElement(node)) readElement(node, context);
    else if (!isText(node)) continue;
    else if (!unseen) flow.text(node.data, look, spaces);
    else if (node.data) flow.gap();
  }
}

function blocksIn(element: Element, context: Context, blocks?: Block[]): Block[] {
  const flow = new Flow(blocks);
  readChildren(element, { ...context, flow, depth: context.depth + 1, betweenItems: false });
  return flow.finish();
}

/** Gives what parts an element from its neighbours, to be called at each of its ends. */
function edgeOf(element: Element, style: Style, { flow, arrangement }: Context) {
  const block = isBlock(element, style);
  const floats = /left|right/.test(style.float ?? '');
  const inRow = arrangement.endsWith('row') || style.display === 'table-cell';
  const label = inRow || floats ? labelOf(element) : undefined;
  const isDropCap = style.float === 'left' && /^\p{P}?\p{Lu}$/u.test(label ?? '');
  const isStacked = arrangement === 'lines' || arrangement === 'paragraphs';

  return (side: 'left' | 'right') => {
    if (style.display === 'contents' || isDropCap) return;
    if (inRow ? label === undefined : block || isStacked) {
      const apart = standsApart(element, style, side === 'left' ? 'top' : 'bottom');
      return apart || arrangement === 'paragraphs' ? flow.endParagraph() : flow.endLine();
    }
    if (floats || isOutOfFlow(style)) return flow.gap();
    if (inRow) {
      if (arrangement !== 'row' || isStretched(style)) return flow.gap();
      // Bare text runs on into its neighbour, as around the match that a search has marked.
      const beside = side === 'left' ? element.previousSibling : element.nextSibling;
      if (beside && (block || !isText(beside))) flow.seam();
    }
    const padding = pixels(style[`padding-${side}`] ?? (element.localName === 'button' ? '6' : ''));
    flow.room(marginOf(style, side));
    if (isTinted(element)) flow.tintedRoom(padding);
    else flow.room(padding);
  };
}

function readImage(image: Element, { flow, look, baseUrl }: Context): void {
  if (isTrackingPixel(image)) return;
  const [address, alt] = [imageAddress(image, baseUrl), oneLine(image.getAttribute('alt') ?? '')];
  if (address) return flow.put({ kind: 'image', address, alt, look: { href: look.href } });
  flow.room(WORD_GAP);
  flow.text(alt, look);
  flow.room(WORD_GAP);
}

function readFormula(formula: Element, context: Context): void {
  const { flow } = context;
  const source =
    formula.querySelector('annotation[encoding*=tex i]')?.textContent ??
    formula.getAttribute('alttext');
  const tex = oneLine(source?.replace(/(?<!\\)%.*\n/g, ' ') ?? '');
  const display = formula.getAttribute('display') === 'block';
  if (display) flow.endParagraph();
  if (tex) flow.put({ kind: 'maths', tex, display, look: { href: context.look.href } });
  else readChildren(formula, context);
  if (display) flow.endParagraph();
}

/** MathML that has no TeX beside it: `x` and `2` must not become `x2`. */
function readMathsParts(element: Element, context: Context): void {
  const { flow, look } = context;
  const tag = element.localName;
  const parts = [...childrenOf(element).entries()];
  // A root's degree is its second part, and is drawn first.
  for (const [index, part] of tag === 'mroot' ? parts.reverse() : parts) {
    const shift = SCRIPTS.get(tag)?.[index];
    const sign = tag === 'mfrac' && index > 0 ? '/' : tag === 'mroot' && index === 0 ? '√' : '';
    const isTerm = tag === 'mfrac' || sign !== '';
    const [opening = '', closing = ''] = isTerm && part.childElementCount > 1 ? '()' : '';
    flow.text(sign + opening, look);
    const shifts = shift ? [...(look.shifts ?? []), shift] : look.shifts;
    readElement(part, { ...context, look: { ...look, shifts } });
    flow.text(closing, look);
  }
}

function readList(list: Element, style: Style, context: Context): void {
  const shows = (item: Element) =>
    item.localName === 'li' && !isAbsent(item, context.styleOf(item));
  const numbering = numberingOf(list, style, () => childrenOf(list).filter(shows).length);
  // Editors put a nested list beside the item that it belongs to.
  const above = context.betweenItems && context.depth < DEEPEST && context.flow.finish().at(-1);
  if (!above || above.kind !== 'item') {
    return readChildren(list, { ...context, numbering, betweenItems: true });
  }
  const flow = new Flow(above.blocks);
  readChildren(list, { ...context, numbering, flow, depth: context.depth + 1 });
  flow.finish();
}

function readDataTable(table: HTMLTableElement, context: Context): void {
  const { flow, styleOf } = context;
  if (table.caption) readElement(table.caption, context);
  const rows = new Map<Element, Context>();
  for (const row of [...table.rows]) {
    const parts =
      row.parentElement && row.parentElement !== table ? [row.parentElement, row] : [row];
    if (parts.some((part) => isAbsent(part, styleOf(part)))) continue;
    rows.set(
      row,
      parts.reduce((outer, part) => enter(part, styleOf(part), outer), context),
    );
  }
  const block = readTable(table, [...rows.keys()], (cell, row): Cell | undefined => {
    const style = styleOf(cell);
    if (isAbsent(cell, style)) return undefined;
    const align = style['text-align'] ?? cell.getAttribute('align') ?? '';
    return { blocks: blocksIn(cell, enter(cell, style, rows.get(row) ?? context)), align };
  });
  if (block) flow.add(block);
}

/** Reads an element that is a block of markdown's own. False if it is none. */
function readStructure(element: Element, style: Style, context: Context): boolean {
  const { flow } = context;
  const tag = element.localName;
  const footnote = element.getAttribute('data-footnote-text') ?? '';
  const add = (block: Block | undefined) => {
    if (block && !('blocks' in block && block.blocks.length === 0)) flow.add(block);
    else flow.endParagraph();
    return true;
  };
  if (tag === 'hr') return add(context.unseen ? undefined : { kind: 'rule' });
  if (tag === 'pre') return add(context.unseen ? undefined : readCode(element, context.styleOf));
  if (/^h[1-6]$/.test(tag)) {
    return add({ kind: 'heading', level: Number(tag[1]), blocks: blocksIn(element, context) });
  }
  if (tag === 'table' && !isLayout(element as HTMLTableElement)) {
    flow.endParagraph();
    readDataTable(element as HTMLTableElement, context);
    return add(undefined);
  }
  if (context.depth >= DEEPEST) return false;
  if (FOOTNOTE_LABEL.test(footnote)) {
    return add({ kind: 'footnote', label: footnote, blocks: blocksIn(element, context) });
  }
  if (tag === 'blockquote') return add({ kind: 'quote', blocks: blocksIn(element, context) });
  if (tag !== 'li' || style.display === 'inline') return false;
  const marker = context.numbering?.(element, style);
  return add({ kind: 'item', marker, blocks: blocksIn(element, context) });
}

function readContent(element: Element, style: Style, context: Context): void {
  const { flow, look, unseen } = context;
  const tag = element.localName;
  const footnote = element.getAttribute('data-footnote') ?? '';
  if (LISTS.test(tag)) return readList(element, style, context);
  if (unseen) {
    if (WORDLESS.has(tag) || tag === 'img') return flow.gap();
    return readChildren(element, context);
  }
  if (tag === 'input' && element.getAttribute('type')?.toLowerCase() === 'checkbox') {
    return flow.put({ kind: 'box', checked: element.hasAttribute('checked'), look: {} });
  }
  if (WORDLESS.has(tag)) return flow.room(WORD_GAP);
  if (tag === 'img') return readImage(element, context);
  if (tag === 'math') return readFormula(element, context);
  if (tag === 'mfrac' || SCRIPTS.has(tag)) return readMathsParts(element, context);
  if (FOOTNOTE_LABEL.test(footnote))
    return flow.put({ kind: 'footnote', label: footnote, look: {} });
  if (tag === 'a' && look.href?.includes('#') && ANCHOR_SIGN.test(labelOf(element) ?? '')) return;
  if (tag === 'mtd' || tag === 'mspace' || tag === 'textarea') flow.gap();
  const [opening, closing] = ENCLOSED.get(tag) ?? '';
  if (opening) flow.put(textPiece(opening, look));
  readChildren(element, context);
  if (closing) flow.put(textPiece(closing, look));
  if (tag === 'textarea') flow.gap();
}

function readElement(element: Element, outer: Context): void {
  const style = outer.styleOf(element);
  if (isAbsent(element, style)) return;
  if (element.localName === 'br') return outer.flow.breakLine();
  const context = enter(element, style, outer);
  if (readStructure(element, style, context)) return;
  const edge = edgeOf(element, style, outer);
  edge('left');
  readContent(element, style, context);
  edge('right');
}

export function readBlocks(root: Element, styleOf: StyleOf, baseUrl?: string): Block[] {
  const flow = new Flow();
  const spaces = spacesOf(root, styleOf(root), 'collapsed');
  readChildren(root, { styleOf, baseUrl, flow, look: {}, spaces, arrangement: 'flow', depth: 0 });
  return flow.finish();
}
