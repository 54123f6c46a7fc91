// Rewrites the links that a change of title, or a merge, has cut.
import type { Splice } from '../splice';
import { wikiLinkAt, type WikiLink } from './inline/wiki-link';
import { cutsOf, findWikiLinks, linkResolver, linkWords, type Linkable } from './links';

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

/** The names that a note had, or those of a note that was merged into it. */
export interface Former extends Linkable {
  /** Its title is now a heading, where its links should open. */
  isHeading?: boolean;
}

/**
 * Gives the splices, each counted from the original text, that lead its links to `renamed` again.
 * A link is changed only if it meant nothing but `former` notes, and does not find `renamed`.
 */
export function relinker(
  renamed: Linkable,
  former: readonly Former[],
  others: readonly Linkable[],
): (text: string) => Splice[] {
  const before = linkResolver<Former>([...former, ...others]);
  const after = linkResolver([renamed, ...others]);
  const isFormer = new Set(former);

  function targetFor({ title, isHeading }: Former): string {
    const atHeading = `${renamed.title}#${title}`;
    return isHeading && cutsOf(atHeading).includes(renamed.title.length)
      ? atHeading
      : renamed.title;
  }

  return (text) =>
    findWikiLinks(text).flatMap((link) => {
      const { title, notes, note } = before(link.target);
      if (!note || !notes.every((it) => isFormer.has(it))) return [];
      if (after(link.target).notes.includes(renamed)) return [];
      const place = placeOfTitle(text, link, title);
      return place ? { ...place, insert: linkWords(targetFor(note)) } : [];
    });
}
