import type { Item } from '../content';
import type { Style } from './styles';

const BY_TYPE = new Map(
  Object.entries({
    1: 'decimal',
    a: 'lower-alpha',
    A: 'upper-alpha',
    i: 'lower-roman',
    I: 'upper-roman',
  }),
);
const STYLE_NAME = /\b(?:none|disc|circle|square|decimal|(?:lower|upper)-(?:alpha|latin|roman))\b/;
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
/** Markdown's list numbers have nine digits at most. */
const HIGHEST = 999_999_999;

function roman(number: number): string {
  const [digits, value = 0] = ROMAN.find(([, value]) => value <= number) ?? [];
  return digits ? digits + roman(number - value) : '';
}

function letters(number: number): string {
  if (number < 1) return '';
  return letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

/** A number as a `list-style-type` writes it. Those that are not known here give digits. */
export function counterText(number: number, type = 'decimal'): string {
  const [, size, kind] = /^(lower|upper)-(alpha|latin|roman)$/.exec(type) ?? [];
  if (!kind || number < 1 || number > 3999) return String(number);
  const text = kind === 'roman' ? roman(number) : letters(number);
  return size === 'upper' ? text.toUpperCase() : text;
}

function markerStyle(element: Element, style: Style): string | undefined {
  const written = style['list-style-type'] ?? style['list-style'] ?? '';
  return STYLE_NAME.exec(written)?.[0] ?? BY_TYPE.get(element.getAttribute('type') ?? '');
}

function numberIn(element: Element, attribute: string): number | undefined {
  const number = Number.parseInt(element.getAttribute(attribute) ?? '');
  return Number.isSafeInteger(number) ? number : undefined;
}

/** Gives the marker of each item of a list in turn. */
export type Numbering = (item: Element, style: Style) => Item['marker'];

export function numberingOf(list: Element, listStyle: Style, countItems: () => number): Numbering {
  const usual = list.localName === 'ol' ? 'decimal' : 'disc';
  const step = list.hasAttribute('reversed') ? -1 : 1;
  let next = numberIn(list, 'start') ?? (step < 0 ? countItems() : 1);
  return (item, style) => {
    const number = numberIn(item, 'value') ?? next;
    next = number + step;
    const name = markerStyle(item, style) ?? markerStyle(list, listStyle) ?? usual;
    if (/none|disc|circle|square/.test(name)) return undefined;
    const label = counterText(number, name);
    return /^\d/.test(label) && number <= HIGHEST ? number : `${label}.`;
  };
}
