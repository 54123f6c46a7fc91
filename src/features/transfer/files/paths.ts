// How the address in a link becomes the path of a file.

export const SCHEME = /^[a-z][a-z\d+.-]*:/i;

export const keyOf = (address: string) => address.normalize().toLowerCase();

export function decoded(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

export function joinPath(folder: string, relative: string): string {
  const parts = folder.split('/').slice(0, -1);
  for (const part of relative.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** How many folders all these notes are in. The deepest of them is the vault. */
export function sharedDepth(notes: { place?: string[] }[]): number {
  const places = notes.flatMap(({ place }) => (place ? [place] : []));
  const [first = []] = places;
  const isShared = (depth: number) =>
    places.every((place) => depth < place.length - 1 && place[depth] === first[depth]);
  let depth = 0;
  while (depth < first.length && isShared(depth)) depth++;
  return depth;
}
