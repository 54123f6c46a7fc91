const UNSAFE_SCHEME = /^(javascript|vbscript|data|blob):/i;

function resolve(address: string | null | undefined, baseUrl?: string): string | undefined {
  const written = address?.replace(/[\t\n\r]|^[\0- ]+/g, '').trim();
  if (!written || UNSAFE_SCHEME.test(written)) return undefined;
  if (baseUrl === undefined) return written;
  try {
    return new URL(written, baseUrl).href;
  } catch {
    // It led nowhere on the page either; its text is kept.
    return undefined;
  }
}

export const linkAddress = (link: Element, baseUrl?: string): string | undefined =>
  resolve(link.getAttribute('href'), baseUrl);

export function imageAddress(image: Element, baseUrl?: string): string | undefined {
  const firstOfSet = image.getAttribute('srcset')?.trim().split(/,?\s/)[0];
  // Until a lazy image is scrolled to, `src` is a placeholder.
  return [image.getAttribute('data-src'), image.getAttribute('src'), firstOfSet]
    .map((address) => resolve(address, baseUrl))
    .find(Boolean);
}

export const isTrackingPixel = (image: Element): boolean =>
  ['width', 'height'].every((side) => /^[01]$/.test(image.getAttribute(side) ?? ''));
