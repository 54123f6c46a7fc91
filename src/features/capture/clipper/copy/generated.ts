// Text that a style sheet puts before or after an element: a unit, a label, a comma in a row.

export const ICON_FONT = /icon|awesome|symbols|glyph/i;
const STRING = /"((?:\\.|[^"\\])*)"/g;
/** These have marks of their own in markdown, which would double the page's. */
const MARKED = 'code, kbd, blockquote, blockquote > p, q, h1, h2, h3, h4, h5, h6, li, sup, sup *';

export const unescaped = (text: string) =>
  text.replace(/\\(?:([\da-f]{1,5}) ?|(.))/gi, (_, hex: string | undefined, other: string) =>
    hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : other,
  );

/** Gives "\n" where the style only breaks the line. Icons and ornaments give nothing. */
export function generatedText(element: Element, side: '::before' | '::after'): string {
  const style = getComputedStyle(element, side);
  const { content } = style;
  if (!content.startsWith('"') || content.replace(STRING, '').trim()) return '';
  if (style.display === 'none' || style.visibility !== 'visible' || style.opacity === '0')
    return '';
  if (/absolute|fixed/.test(style.position) || ICON_FONT.test(style.fontFamily)) return '';
  const written = [...content.matchAll(STRING)].map(([, text = '']) => unescaped(text)).join('');
  const text = written.replace(/[\p{Co}\u200b]/gu, '');
  const breaksLine =
    style.display === 'block' || (text.includes('\n') && style.whiteSpace.startsWith('pre'));
  const isWords = /[\p{L}\p{N}\p{Sc}%°]/u.test(text);
  const isSeparator = /^[\s,;:·•|/()[\]–—−+-]+$/.test(text) && !element.matches(MARKED);
  const kept = isWords || isSeparator ? text.replaceAll('\n', '') : '';
  if (breaksLine) return side === '::before' ? `${kept}\n` : `\n${kept}`;
  const gap = side === '::before' ? style.marginRight : style.marginLeft;
  const apart = kept && (style.display !== 'inline' || Number.parseFloat(gap) > 0) ? ' ' : '';
  return side === '::before' ? kept + apart : apart + kept;
}
