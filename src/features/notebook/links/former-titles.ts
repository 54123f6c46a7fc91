import { readCache, writeCache } from '../../../state/local-cache';

// The titles that notes had before they were renamed on this device, for as long as links may still
// use them. They outlive the tab, which is often closed right after a rename.

export const FORMER_TITLES_CACHE = 'former-titles';
const MOST_FOR_A_NOTE = 20;

export const renamedNotes = (): string[] => Object.keys(readCache(FORMER_TITLES_CACHE));

export function formerTitlesOf(id: string): string[] {
  const titles = readCache(FORMER_TITLES_CACHE)[id];
  return Array.isArray(titles) ? titles.filter((title) => typeof title === 'string') : [];
}

function keep(id: string, titles?: string[]): void {
  writeCache(FORMER_TITLES_CACHE, { ...readCache(FORMER_TITLES_CACHE), [id]: titles });
}

/** The earliest are kept, as those are the ones that links were written to. */
export const rememberTitle = (id: string, title: string): void =>
  keep(id, [...new Set([...formerTitlesOf(id), title])].slice(0, MOST_FOR_A_NOTE));

export const forgetTitles = (id: string): void => keep(id);
