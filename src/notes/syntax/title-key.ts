// Apart from title.ts, so that the list does not bring the reading of whole notes into start-up.
import { comparable } from '../search/comparable';

export const UNTITLED = 'Untitled';

/** Titles with the same key are the same to a `[[link]]`. */
export const titleKey = (title: string): string => comparable(title).replace(/\s+/g, ' ').trim();
