// The `[[links]]` of a note, and the notes that they lead to.
import { groupBy } from '../../base/group-by';
import type { Span } from './inline/inline';
import { spansIn } from './passages';
import { plainLine, titleKey } from './title';
import { BAR, isAttachment, isFileName, wikiLinkAt, type WikiLink } from './inline/wiki-link';

export { isAttachment, isFileName };

/** The links and embeds that name notes, in source order. */
export function linksAmong(spans: Iterable<Span>): WikiLink[] {
  const links: WikiLink[] = [];
  for (const span of spans) {
    if (span.kind === 'wiki' && !isAttachment(span.link)) links.push(span.link);
  }
  return links;
}

export const findWikiLinks = (text: string): WikiLink[] => linksAmong(spansIn(text, /\[\[/));

/** A title or an alias as it has to stand between `[[` and `]]`. */
export function linkWords(words: string): string {
  const plain = words.replaceAll('|', BAR);
  const link = wikiLinkAt(`[[${plain}]]`, 0);
  return link?.target === words && link.length === plain.length + 4
    ? plain
    : plain.replace(/[[\]]/g, '\\$&');
}

export interface Destination {
  /** Empty for the note that the link stands in. */
  title: string;
  heading?: string;
}

/** Not the `#` of "C# notes", "C#/.NET" or "Standup #work". */
const BEFORE_HEADING = /(?<!\s)#(?![\s#/,.:;)]|$)/g;
const MOST_CUTS = 4;

/** Where in a target its title may end and a heading begin, the last place first. */
export const cutsOf = (target: string): number[] =>
  Array.from(target.matchAll(BEFORE_HEADING), ({ index }) => index)
    .slice(0, MOST_CUTS)
    .reverse();

/** What a link's target may mean, the longest title first: a title can hold a `#` itself. */
export function destinationsOf(target: string): Destination[] {
  return [
    { title: target },
    ...cutsOf(target).map((index) => ({
      title: target.slice(0, index),
      heading: target.slice(index + 1),
    })),
  ];
}

/** A link may keep the marks of the title's line, as in `[[**Plan**]]`. */
const keysOfWritten = (title: string) =>
  (/[^\p{L}\p{N} ]/u.test(title) ? [title, plainLine(`# ${title}`)] : [title]).map(titleKey);

/** The keys of every title that the target may name. */
export function keysOfTarget(target: string): string[] {
  return destinationsOf(target)
    .flatMap(({ title }) => keysOfWritten(title))
    .filter(Boolean);
}

/** Release 1 took these off a title even where they mark nothing, as in `**Note:**this`. */
const IDLE_MARKS = /^\[[ xX]+\] |\*\*|~~|\[\[|\]\]/g;

/** The keys that a note answers to. Release 1 titled `# 1. Steps` "Steps", and links still say so. */
export function keysOfTitle(title: string): string[] {
  const keys = /^[\d>#*+[-]/.test(title) ? [title, plainLine(title)] : [title];
  const unmarked = title.replace(IDLE_MARKS, '');
  if (unmarked !== title) keys.push(unmarked);
  return [...new Set(keys.map(titleKey))].filter(Boolean);
}

export interface Linkable {
  title: string;
  aliases?: readonly string[];
}

export interface Resolved<Note> extends Destination {
  /** Those that the target names equally well. */
  notes: Note[];
  /** The first of them. */
  note?: Note;
  byAlias?: boolean;
}

/**
 * Gives the notes that a target names: by the very title, or else by one that differs only in case
 * or marks, or else by an alias. Where there is none, `title` is the one to create it with: never
 * with the heading in it.
 */
export function linkResolver<Note extends Linkable>(
  all: readonly Note[],
): (target: string) => Resolved<Note> {
  function indexBy(keysOf: (note: Note) => string[]): (keys: string[]) => Note[] {
    const names = all.flatMap((note) => keysOf(note).map((key) => ({ key, note })));
    const byKey = groupBy(names, ({ key }) => key);
    return (keys) => [...new Set(keys.flatMap((key) => byKey.get(key) ?? []).map((it) => it.note))];
  }
  const titled = indexBy(({ title }) => keysOfTitle(title));
  const aliased = indexBy(({ aliases = [] }) => aliases.map(titleKey));

  return (target) => {
    let last: Destination = { title: target };
    for (last of destinationsOf(target)) {
      const [{ title }, keys] = [last, keysOfWritten(last.title)];
      const named = titled(keys);
      const notes = [
        named.filter((it) => it.title === title),
        named.filter((it) => keys.includes(titleKey(it.title))),
        named,
        aliased(keys),
      ].find(({ length }) => length > 0);
      if (notes) return { ...last, notes, note: notes[0], byAlias: named.length === 0 };
    }
    return { ...last, notes: [] };
  };
}
