// Rewrites the links that a change of title, or a merge, has cut.
import type { Splice } from '../splice';
import { wikiLinkAt, type WikiLink } from './inline/wiki-link';
import { cutsOf, findWikiLinks, linkResolver, linkWords, type Linkable } from './links';
import { passagesOf } from './passages';

/** Where `title` stands in a link, however it is escaped. A heading or a label may follow it. */
function placeOfTitle(
  text: string,
  link: WikiLink,
  title: string,
): Omit<Splice, 'insert'> | undefined {
  const at = link.at + (link.embed ? 3 : 2);
  const inside = text.slice(at, link.at + link.length - 2);
  for (const { index } of inside.matchAll(/#|\\?\||$/g)) {
    const written = inside.slice(0, index).trimEnd();
    if (wikiLinkAt(`[[${written}]]`, 0)?.target === title) return { at, remove: written.length };
  }
  return undefined;
}

function isInTable(text: string, offset: number): boolean {
  if (!text.includes('|')) return false;
  for (const { at, text: words, block } of passagesOf(text)) {
    if (at + words.length > offset) return block.kind === 'table';
  }
  return false;
}

/** `retitle`, so that the link still shows the words that it did. */
function withLabel(text: string, link: WikiLink, retitle: Splice): Splice {
  const { at, remove, insert } = retitle;
  const inside = text.slice(at, link.at + link.length - 2);
  if (inside.includes('|')) return retitle;
  const bar = isInTable(text, at) ? '\\|' : '|';
  return { at, remove: inside.length, insert: insert + inside.slice(remove) + bar + inside };
}

/** The names that a note had, or those of a note that was merged into it. */
export interface Former extends Linkable {
  /** Its title is now a heading, where its links should open. */
  isHeading?: boolean;
  /** It was another note, so a link keeps its words: the new title would not fit the sentence. */
  isMerged?: boolean;
}

function targetFor({ title, isHeading }: Former, renamed: Linkable): string {
  const atHeading = `${renamed.title}#${title}`;
  return isHeading && cutsOf(atHeading).includes(renamed.title.length) ? atHeading : renamed.title;
}

/**
 * Gives the splices, each counted from the original text, that lead its links from former names to
 * the notes that `moves` has for them. A link is changed only if all that it meant has moved to one
 * title, and it no longer finds that.
 */
export function relinkerFor(
  moves: ReadonlyMap<Former, Linkable>,
  others: readonly Linkable[],
): (text: string) => Splice[] {
  const before = linkResolver<Former>([...moves.keys(), ...others]);
  const after = linkResolver([...new Set(moves.values()), ...others]);

  return (text) =>
    findWikiLinks(text).flatMap((link) => {
      const { title, notes, note } = before(link.target);
      const renamed = note && moves.get(note);
      if (!renamed || notes.some((it) => moves.get(it)?.title !== renamed.title)) return [];
      if (after(link.target).notes.includes(renamed)) return [];
      const place = placeOfTitle(text, link, title);
      if (!place) return [];
      const splice = { ...place, insert: linkWords(targetFor(note, renamed)) };
      return note.isMerged && !link.embed ? withLabel(text, link, splice) : splice;
    });
}

/** The same, where all the `former` names are now one note's. */
export const relinker = (
  renamed: Linkable,
  former: readonly Former[],
  others: readonly Linkable[],
) => relinkerFor(new Map(former.map((it) => [it, renamed])), others);
