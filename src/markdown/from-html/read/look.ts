import type { Look, Shift } from '../content';
import { labelOf } from './layout';
import { pixels, type Style } from './styles';

const BY_TAG = new Map<string, Look>([
  ...['b', 'strong', 'th'].map((tag) => [tag, { strong: true }] as const),
  ...['i', 'em'].map((tag) => [tag, { em: true }] as const),
  ...['s', 'del', 'strike'].map((tag) => [tag, { del: true }] as const),
  ...['code', 'kbd', 'samp', 'tt'].map((tag) => [tag, { code: true }] as const),
  ['mark', { mark: true }],
]);
/** Less than this only lines a word up with its neighbours. */
const LEAST_SHIFT = 3;
const MOST_SHIFTS = 4;
export const LONGEST_MARK = 4;

/** Whether its padding is part of its own look, and does not part it from the word it is in. */
export function isTinted(element: Element): boolean {
  const look = BY_TAG.get(element.localName);
  return Boolean(look?.code ?? look?.mark);
}

function isSmaller({ 'font-size': size = '' }: Style): boolean {
  return /small/.test(size) || (/^[\d.]/.test(size) && pixels(size) < 14);
}

function shiftByStyle(element: Element, style: Style): Shift | undefined {
  const align = style['vertical-align'] ?? '';
  const named = /super|sub/.exec(align + (style['font-variant-position'] ?? ''))?.[0];
  if (named) return named === 'sub' ? 'sub' : 'sup';
  const offset = (length?: string) => (/^[-+.\d]/.test(length ?? '') ? pixels(length) : 0);
  const moved = style.position === 'relative' ? offset(style.bottom) - offset(style.top) : 0;
  // Names and labels are lined up by their tops too, and are longer than a mark.
  const isTopMark =
    /top/.test(align) && isSmaller(style) && (labelOf(element) ?? '').length <= LONGEST_MARK;
  const raised = offset(align) + moved + (isTopMark ? LEAST_SHIFT : 0);
  // Icons and badges are boxes, which pages nudge into line.
  const isNudged = style.display?.startsWith('inline-') && !isSmaller(style);
  if (Math.abs(raised) < LEAST_SHIFT || isNudged || !labelOf(element)) return undefined;
  return raised > 0 ? 'sup' : 'sub';
}

/** The look of an element's words, within those that look like `outer`. */
export function lookOf(element: Element, style: Style, outer: Look, isInline: boolean): Look {
  const tag = element.localName;
  const own: Look = { ...BY_TAG.get(tag) };
  const weight = style['font-weight'] ?? '';
  if (/^(?:bold|[6-9]\d\d)/.test(weight) || /\bbold\b/.test(style.font ?? '')) own.strong = true;
  else if (/^(?:normal|[1-4]\d\d)$/.test(weight)) own.strong = false;
  if (/^(?:italic|oblique)/.test(style['font-style'] ?? style.font ?? '')) own.em = true;
  else if (style['font-style'] === 'normal') own.em = false;
  const decoration = style['text-decoration-line'] ?? style['text-decoration'];
  if (decoration?.includes('line-through')) own.del = true;
  // A highlighter's bold keyword would cut a piece of code in three.
  if (outer.code) [own.strong, own.em] = [outer.strong, outer.em];

  const { shifts = [] } = outer;
  const shift = tag === 'sup' || tag === 'sub' ? tag : isInline && shiftByStyle(element, style);
  // Editors say it twice, with a tag and a style.
  const repeats = shift === shifts.at(-1) && !element.previousSibling && !element.nextSibling;
  if (shift && !repeats && shifts.length < MOST_SHIFTS) own.shifts = [...shifts, shift];
  return Object.keys(own).length > 0 ? { ...outer, ...own } : outer;
}
