import { isSafeAddress } from '../addresses';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** For text out of markdown or HTML, where `&amp;` already stands for one character. */
export function escapeKeepingEntities(text: string): string {
  return text.replace(/&(?!#?\w+;)|[<>"']/g, escapeHtml);
}

/** `strokes` is a path on a square of 24. */
export const iconHtml = (strokes: string): string =>
  `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${strokes}"></path></svg>`;

/** The id of a heading, and the target of a `#link` to it. */
export function headingId(text: string): string {
  const words = text.toLowerCase().replace(/[^\p{L}\p{N}\s_-]/gu, '');
  return `heading-${words.trim().replace(/\s/g, '-')}`;
}

/** The opening tag of a link. One that could lead anywhere unsafe leads nowhere. */
export function linkOpening(address: string, title?: string | null): string {
  const titled = title ? ` title="${escapeKeepingEntities(title)}"` : '';
  if (address.startsWith('#')) return `<a href="#${headingId(address)}"${titled}>`;
  if (!isSafeAddress(address)) return '<a>';
  return `<a href="${escapeKeepingEntities(address)}" target="_blank" rel="noreferrer"${titled}>`;
}

/**
 * No image is ever written as `<img>`, so rendering a note cannot make a request. One that is not
 * stored is, in the preview, a button that loads it, and elsewhere a link.
 */
export function imageStandIn(address: string, alt: string, live: boolean): string {
  const name = escapeKeepingEntities(alt);
  const host = /^https?:\/\/(?:[^/\\?#]*@)?([^/\\?#]+)/i.exec(address)?.[1];
  if (!live && host) return `${linkOpening(address)}${name || 'Image'}</a>`;
  if (!live || !(host || /^data:image\//i.test(address))) {
    return `<span class="absent">${name || 'Image'}</span>`;
  }
  const data = `data-image="${escapeKeepingEntities(address)}" data-alt="${name}"`;
  const source = host ? ` from ${escapeHtml(host)}` : '';
  return `<button type="button" ${data}>Load image${name && ` “${name}”`}${source}</button>`;
}

/** A link's target for `data-wiki`. The sanitizer drops an attribute that holds `-->` or `</title`. */
export function wikiAttribute(target: string): string {
  return escapeHtml(target.replace(/[%<>]/g, encodeURIComponent));
}

export const wikiTargetOf = (attribute: string): string => decodeURIComponent(attribute);
