// A stored picture passes the sanitizer as a stand-in, which only this turns into an `img`.
import { absenceWords, type Absence, type PictureState } from '../../notes/pictures/source';
import { escapeHtml } from './markup';

export type StoredState = Extract<PictureState, { kind: 'stored' }>;

// Encoded, so that a target can be read back from the HTML as well as from the element.
const encoded = (text: string) => encodeURIComponent(text.toWellFormed());

/** `target` is a file's name or a name to resolve, and `width` is in CSS pixels. */
export function pictureStandIn(target: string, name: string, width?: number): string {
  const data = `data-picture="${encoded(target)}" data-name="${encoded(name)}"`;
  const sized = width ? ` data-width="${width}"` : '';
  return `<span class="absent" ${data}${sized}>${escapeHtml(name)}</span>`;
}

export function pictureTargetsIn(html: string): string[] {
  const found = html.matchAll(/<span class="absent" data-picture="([^"]*)"/g);
  return Array.from(found, ([, target = '']) => decodeURIComponent(target));
}

export const picturesIn = (root: ParentNode): HTMLElement[] => [
  ...root.querySelectorAll<HTMLElement>('[data-picture]'),
];
export const targetOf = ({ dataset }: HTMLElement): string =>
  decodeURIComponent(dataset.picture ?? '');
export const nameOf = ({ dataset }: HTMLElement): string => decodeURIComponent(dataset.name ?? '');

export function showAbsence(place: HTMLElement, kind: Absence | 'damaged'): void {
  place.className = 'absent';
  place.textContent = absenceWords(kind, nameOf(place));
}

/** The image has its size from now on, so nothing moves when it is given its bytes. */
export function showImage(place: HTMLElement, picture: StoredState): HTMLImageElement {
  const width = Number(place.dataset.width) || picture.width;
  const height = Math.max(1, Math.round((width * picture.height) / picture.width));
  const alt = nameOf(place) || 'Picture';
  const image = Object.assign(document.createElement('img'), { alt, width, height });
  // The size attributes alone give no shape to an image that has no address yet.
  image.style.aspectRatio = `${picture.width} / ${picture.height}`;
  place.className = 'stored-picture';
  place.replaceChildren(image);
  return image;
}
