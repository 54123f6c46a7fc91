import { counted } from '../../../base/counted';
import type { MissingPicture } from './zip-pictures';

const MOST_NAMED = 10;

export function contentsInWords(notes: number, pictures: number): string {
  return counted(notes, 'note') + (pictures > 0 ? ` with ${counted(pictures, 'picture')}` : '');
}

/** One sentence, or none. */
export function missingInWords(missing: readonly MissingPicture[]): string[] {
  if (missing.length === 0) return [];
  const named = missing.slice(0, MOST_NAMED).map(({ description }) => description);
  const rest = missing.length - named.length;
  const list = named.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return [
    `It lacks ${counted(missing.length, 'picture')} that this device does not have: ${list}.`,
  ];
}
