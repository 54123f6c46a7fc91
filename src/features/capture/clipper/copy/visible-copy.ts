// Copies what the reader sees into a document with no window, where nothing loads or runs. Only
// the live page knows what its style sheets do and what its components show. The nodes may be
// those of a frame, so `instanceof` says nothing about them.
import { create } from '../../../../markdown/from-html/sources/elements';
import { numbersIn } from '../../../../markdown/from-html/sources/nest-lists';
import { countedTextIn, type CountedText } from './counters';
import { generatedText, ICON_FONT } from './generated';
import {
  addFormats,
  addStyle,
  formatsOf,
  isInline,
  looksLikeCode,
  placed,
  scriptOf,
} from './looks';
import { addNumber } from './numbers';
import {
  columnsLeftOut,
  coversWhole,
  textWithin,
  touchedChildren,
  touches,
  type Ranges,
} from './selected-part';
import { arrangesChildren, gapBetween, inOneLine, labelOf, type Label } from './side-by-side';
import { hidesOwnText, isUnseen, waitsToAppear } from './unseen';

interface Place {
  inert: Document;
  /** Absent where all is wanted. */
  ranges?: Ranges;
  parent: Element;
  /** The parent's. */
  style: CSSStyleDeclaration;
  inCode: boolean;
  /** Whether the parent is hidden only until it is scrolled to. */
  waits: boolean;
  countedText: CountedText;
  /** The numbers of the items, in a list. */
  numbers?: Map<Element, number>;
  /** The empty cells to put before each cell, in a table that is selected in part. */
  blanks?: Map<Element, number>;
}

/** Their insides are not laid out as text. */
const COPIED_WHOLE = 'math, .katex, mjx-container, svg';

const takesNumber = (item: Element) => getComputedStyle(item).display !== 'none';

function childrenOf(element: Element, ranges?: Ranges): Iterable<Node> {
  // A range cannot say what it covers inside a component.
  if (ranges) return touchedChildren(element, ranges);
  if (element.localName === 'slot' && element.getRootNode() !== element.ownerDocument) {
    return (element as HTMLSlotElement).assignedNodes({ flatten: true });
  }
  return (element.shadowRoot ?? element).childNodes;
}

function copyText(node: Text, { inert, ranges, parent, style, inCode, waits }: Place): Node {
  // Unseen words still take their room, unless they have no size.
  if (hidesOwnText(parent, style, waits)) {
    return inert.createTextNode(style.fontSize === '0px' && node.data.trim() ? '' : ' ');
  }
  const isCut = ranges && !coversWhole(ranges, node);
  const text = inert.createTextNode(isCut ? textWithin(node, ranges) : node.data);
  if (inCode || !/\n| {2}/.test(text.data) || style.whiteSpace === 'normal') return text;
  const span = create(inert.body, 'span', text);
  addStyle(span, `white-space: ${style.whiteSpace}`);
  return span;
}

function addGenerated(copy: Element, element: Element, side: '::before' | '::after'): void {
  const lines = generatedText(element, side).split('\n');
  if (lines.length === 1 && !lines[0]) return;
  // A block starts and ends its own lines.
  const around = getComputedStyle(element);
  const breaks = lines.length > 1 && (lines.some(Boolean) || isInline(around));
  const script = scriptOf(() => lines.join(''), getComputedStyle(element, side), around);
  const parts = lines.flatMap((line, at) => {
    const words = script ? create(copy, script, line) : line;
    return at > 0 && breaks ? [create(copy, 'br'), words] : words;
  });
  copy[side === '::before' ? 'prepend' : 'append'](...parts);
}

function copyChildren(copy: Element, place: Place): void {
  const { parent, ranges, style, inCode, blanks } = place;
  const isArranged = !inCode && arrangesChildren(style);
  let last: Label | undefined;
  let isFirst = true;
  for (const child of childrenOf(parent, ranges)) {
    let part = copyNode(child, place);
    if (!part) continue;
    for (let left = blanks?.get(child as Element) ?? 0; left > 0; left--) {
      copy.append(create(copy, 'td'));
    }
    if (isArranged && part.textContent?.trim()) {
      const label = labelOf(child);
      if (label && part.nodeType === Node.ELEMENT_NODE) part = inOneLine(part as Element);
      const gap = last && label ? gapBetween(last, label) : ' ';
      if (!isFirst) copy.append(gap === '\n' ? create(copy, 'br') : gap);
      [last, isFirst] = [label, false];
    }
    copy.append(part);
  }
}

function bareCopy(element: Element, { inert, numbers, ranges }: Place): Element {
  const copy = inert.importNode(element, false);
  // All that counts of these has been computed, with whatever overrides them.
  copy.removeAttribute('style');
  copy.removeAttribute('hidden');
  // Readability would drop these words, though their twin for screen readers is gone too.
  if (copy.hasAttribute('aria-hidden') && !ICON_FONT.test(getComputedStyle(element).fontFamily)) {
    copy.removeAttribute('aria-hidden');
  }
  const number = numbers?.get(element);
  if (number !== undefined) copy.setAttribute('value', String(number));
  if (element.matches('input')) copy.toggleAttribute('checked', element.matches(':checked'));
  if (ranges && element.matches('table')) {
    const [header] = (element as HTMLTableElement).rows;
    copy.toggleAttribute('data-headless', !header || !touches(ranges, header));
  }
  return copy;
}

/** Highlighters make lines of spans, which may or may not be parted by a line break as well. */
function placeInCode(copy: Element, element: Element, style: CSSStyleDeclaration, place: Place) {
  const inRow = place.style.display.endsWith('flex') && place.style.flexDirection === 'row';
  const isBroken = copy.textContent.endsWith('\n') || element.nextSibling?.nodeValue?.[0] === '\n';
  if (!isInline(style) && !inRow && !isBroken && style.float === 'none') {
    addStyle(copy, 'display: block');
  }
  return copy;
}

function copyElement(element: Element, place: Place): Element | undefined {
  const style = getComputedStyle(element);
  const waits = waitsToAppear(element, style, place.waits);
  if (isUnseen(element, style, waits)) return undefined;
  if (element.matches(COPIED_WHOLE)) return place.inert.importNode(element, true);
  if (element.matches('img, hr, input') && style.visibility !== 'visible' && !waits)
    return undefined;
  // Line numbers and prompts, which the browser would not copy either.
  const isAside = style.userSelect === 'none' && place.style.userSelect !== 'none';
  if (place.inCode && isAside && !element.querySelector('button')) return undefined;

  const ranges = place.ranges && !coversWhole(place.ranges, element) ? place.ranges : undefined;
  const isCode = !place.inCode && looksLikeCode(element, style);
  const inCode = place.inCode || isCode || element.localName === 'pre';
  const copy = bareCopy(element, { ...place, ranges });
  copyChildren(copy, {
    inert: place.inert,
    ranges,
    parent: element,
    style,
    inCode,
    waits,
    countedText: place.countedText,
    numbers: element.matches('ol, ul') ? numbersIn(element, takesNumber) : undefined,
    blanks:
      ranges && element.localName === 'table'
        ? columnsLeftOut(element as HTMLTableElement, ranges)
        : place.blanks,
  });
  if (isCode) return create(copy, 'pre', copy);
  if (place.inCode) return placeInCode(copy, element, style, place);
  if (!inCode) {
    const isCutAt = (end: 'start' | 'end') =>
      ranges?.some((range) => element.contains(range[`${end}Container`]));
    if (!isCutAt('start')) addGenerated(copy, element, '::before');
    if (!isCutAt('end')) addGenerated(copy, element, '::after');
    addNumber(copy, element, style, place.countedText);
    addFormats(copy, formatsOf(element, style, place.style));
  }
  return placed(copy, element, style);
}

function copyNode(node: Node, place: Place): Node | undefined {
  if (node.nodeType === Node.TEXT_NODE) return copyText(node as Text, place);
  return node.nodeType === Node.ELEMENT_NODE ? copyElement(node as Element, place) : undefined;
}

/** With `ranges`, only what they cover. */
export function visibleCopy(root: Element, inert: Document, ranges?: Ranges): Element | undefined {
  const parent = root.parentElement ?? root;
  const style = getComputedStyle(parent);
  const countedText = countedTextIn(root.ownerDocument);
  return copyElement(root, {
    inert,
    ranges,
    parent,
    style,
    inCode: false,
    waits: false,
    countedText,
  });
}
