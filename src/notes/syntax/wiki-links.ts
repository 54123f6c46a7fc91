import { proseLines } from './prose';

export interface WikiLink {
  at: number;
  /** Of the whole link, brackets included. */
  length: number;
  title: string;
  /** What a reader sees: the alias of `[[Title|alias]]`, or else the title. */
  label: string;
}

// Inside a table the bar has to be written `\|`.
const WIKI_LINK = /\[\[([^[\]|\n]+?)(?:\\?\|([^[\]\n]*))?\]\]/y;

/** The link that starts exactly at `at`, if one does. */
export function wikiLinkAt(text: string, at: number): WikiLink | undefined {
  WIKI_LINK.lastIndex = at;
  const match = WIKI_LINK.exec(text);
  const title = match?.[1]?.trim();
  // `[[1]](https://…)` is an ordinary link whose text is in brackets.
  if (!match || !title || text[WIKI_LINK.lastIndex] === '(') return undefined;
  return { at, length: match[0].length, title, label: match[2]?.trim() || title };
}

/** The `[[Title]]` links outside code, in source order. */
export function findWikiLinks(text: string): WikiLink[] {
  if (!text.includes('[[')) return [];
  const links: WikiLink[] = [];
  for (const line of proseLines(text)) {
    for (const { index } of line.text.matchAll(/(?<!\\)\[(?=\[)/g)) {
      const link = wikiLinkAt(text, line.at + index);
      if (link) links.push(link);
    }
  }
  return links;
}
