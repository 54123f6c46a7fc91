// Rewrites the links that a change of title has cut.
import type { Splice } from '../splice';
import { wikiLinkAt, type WikiLink } from './inline/wiki-link';
import { findWikiLinks, linkResolver, linkWords, type Linkable } from './links';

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

/**
 * Gives the splices, each counted from the original text, that lead its links to `renamed` again.
 * A link is changed only if it meant that note alone under a former title, and no longer finds it.
 */
export function relinker(
  renamed: Linkable,
  formerTitles: readonly string[],
  others: readonly Linkable[],
): (text: string) => Splice[] {
  const former = formerTitles.map((title): Linkable => ({ title }));
  const before = linkResolver([...former, ...others]);
  const after = linkResolver([renamed, ...others]);
  const insert = linkWords(renamed.title);
  return (text) =>
    findWikiLinks(text).flatMap((link) => {
      const { title, notes } = before(link.target);
      if (notes.length === 0 || !notes.every((note) => former.includes(note))) return [];
      if (after(link.target).notes.includes(renamed)) return [];
      const place = placeOfTitle(text, link, title);
      return place ? { ...place, insert } : [];
    });
}
