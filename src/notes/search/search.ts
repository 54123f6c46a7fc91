import { comparable } from './comparable';
import { hasTag, tagsInLine } from '../syntax/tags';
import { plainLine } from '../syntax/title';

/** Everything in it is folded, and a note must have all of it. */
export interface Query {
  /** Words and phrases. They match anywhere, as Chinese and Japanese put no spaces between words. */
  terms: string[];
  tags: string[];
}

export interface Searchable {
  /** Both from `searchForm`. */
  title: string;
  body: string;
  tags: readonly string[];
}

export type Range = [from: number, to: number];

/** Folded, and on one line, so that a phrase is found across a line break. */
export const searchForm = (text: string): string => comparable(text).replace(/\s{2,}|[^\S ]/g, ' ');

export function parseQuery(typed: string): Query {
  const query: Query = { terms: [], tags: [] };
  for (const [, phrase, word = ''] of searchForm(typed).matchAll(/"([^"]*)"?|(\S+)/g)) {
    const tag = tagsInLine(word)[0];
    const term = phrase?.trim() ?? word;
    if (tag?.at === 0 && /^[/-]*$/.test(word.slice(tag.name.length + 1))) query.tags.push(tag.name);
    else if (term) query.terms.push(term);
  }
  return query;
}

export const isEmptyQuery = ({ terms, tags }: Query) => terms.length + tags.length === 0;

function isMatch({ terms, tags }: Query, note: Searchable): boolean {
  for (const tag of tags) if (!hasTag(note.tags, tag)) return false;
  for (const term of terms)
    if (!note.body.includes(term) && !note.title.includes(term)) return false;
  return true;
}

/** Those with more of the terms in their title first, and otherwise in the order given. */
function titlesFirst<Note extends Searchable>({ terms }: Query, matches: Note[]): Note[] {
  const byMisses = Array.from({ length: terms.length + 1 }, (): Note[] => []);
  for (const note of matches) {
    let misses = 0;
    for (const term of terms) if (!note.title.includes(term)) misses++;
    byMisses[misses]?.push(note);
  }
  return ([] as Note[]).concat(...byMisses);
}

/**
 * A search over notes that stay the same. While a query is typed on, each key looks only among the
 * last key's matches, and only for what is new.
 */
export function createFinder<Note extends Searchable>(notes: Note[]): (query: Query) => Note[] {
  const everything = { query: { terms: [], tags: [] } as Query, matches: notes };
  let last = everything;
  return (query) => {
    const known = narrows(query, last.query) ? last : everything;
    const unchecked = {
      terms: query.terms.filter((term) => !known.query.terms.includes(term)),
      tags: query.tags.filter((tag) => !known.query.tags.includes(tag)),
    };
    last = { query, matches: known.matches.filter((note) => isMatch(unchecked, note)) };
    return titlesFirst(query, last.matches);
  };
}

/** Whether `next` can match only what `last` did, as when a word is typed on. */
function narrows(next: Query, last: Query): boolean {
  const keepsTerms = last.terms.every((old) => next.terms.some((term) => term.includes(old)));
  return keepsTerms && last.tags.every((tag) => next.tags.includes(tag));
}

/** A letter with its marks, or any other character beyond ASCII. */
const NOT_PLAIN = /[^](?:\p{M}|[\uff9e\uff9f\u1160-\u11ff])+|[^\0-\x7f]/gu;

/** A folded text with the way back to offsets in the original, whose length may differ. */
function foldWithOffsets(text: string): { folded: string; original(at: number): number } {
  const resized: { start: number; end: number; from: number; to: number }[] = [];
  let shift = 0;
  const foldLetter = (letter: string, from: number) => {
    const plain = comparable(letter);
    const start = from + shift;
    if (plain.length !== letter.length) {
      resized.push({ start, end: start + plain.length, from, to: from + letter.length });
    }
    shift += plain.length - letter.length;
    return plain;
  };
  const folded = /[\u0080-\uffff]/.test(text) ? text.replace(NOT_PLAIN, foldLetter) : text;
  return {
    folded: folded.toLowerCase(),
    original(at) {
      const last = resized.findLast(({ start }) => start <= at);
      return !last ? at : at < last.end ? last.from : last.to + at - last.end;
    },
  };
}

function patternOf({ terms, tags }: Query): RegExp {
  const literals = [...terms, ...tags.map((tag) => `#${tag}`)]
    .sort((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '\\s+'));
  return new RegExp(literals.join('|'), 'g');
}

/** Where the query's terms and tags stand in a text, in order. */
export function matchRanges(query: Query, text: string): Range[] {
  if (isEmptyQuery(query)) return [];
  const { folded, original } = foldWithOffsets(text);
  return Array.from(folded.matchAll(patternOf(query)), ({ 0: match, index }): Range => {
    const from = original(index);
    return [from, Math.max(from + 1, original(index + match.length))];
  });
}

/** Stretches overlap by half, so a match up to this long is never cut. */
const STRETCH = 250;

/** The offset of the first match at or after `from`. Reads no further into a long note than it must. */
export function firstMatch(query: Query, text: string, from = 0): number | undefined {
  if (isEmptyQuery(query)) return undefined;
  const pattern = patternOf(query);
  for (let start = from; start < text.length; start += STRETCH) {
    const stretch = text.slice(start, start + 2 * STRETCH);
    if (comparable(stretch).search(pattern) < 0) continue;
    const range = matchRanges(query, stretch)[0];
    if (range) return start + range[0];
  }
  return undefined;
}

const LEAD = 20;

/** The words around the first match below the first line, for a list row. */
export function snippetOf(query: Query, text: string): string | undefined {
  const secondLine = text.indexOf('\n') + 1;
  const at = secondLine ? firstMatch(query, text, secondLine) : undefined;
  if (at === undefined) return undefined;
  const lineStart = text.lastIndexOf('\n', at) + 1;
  const lead = text.slice(Math.max(lineStart, at - LEAD), at);
  const rest = text.slice(at, at + 200).split('\n', 1)[0];
  return at - lineStart > LEAD
    ? `…${plainLine(lead.replace(/^\S*\s/, '') + rest)}`
    : plainLine(lead + rest);
}
