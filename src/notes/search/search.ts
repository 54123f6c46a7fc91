import { comparable } from './comparable';
import { BEFORE_TEXT, readBlock } from '../syntax/blocks';
import { wordsStart } from '../syntax/spans';
import { calloutAt } from '../syntax/callout';
import { shownLine } from '../syntax/shown-text';
import { tagNameAt } from '../syntax/inline/tag';
import { hasTag } from '../syntax/tags';
import { MARK, searchForm, termTest, type SearchableText } from './searchable';

/** Everything in it is folded. */
interface Conditions {
  /** Words and phrases. They match anywhere, as Chinese and Japanese put no spaces between words. */
  terms: string[];
  tags: string[];
}

/** A note must meet all its conditions, and none of those in `without`. */
export interface Query extends Conditions {
  without: Conditions;
}

export interface Searchable extends SearchableText {
  tags: readonly string[];
}

export type Range = [from: number, to: number];

/** A minus leaves out only before a phrase, a word or a tag, so `->` and `--force` are found. */
const PART = /(-(?=["#\p{L}\p{N}]))?(?:"([^"]*)"?|(\S+))/gu;

export function parseQuery(typed: string): Query {
  const query: Query = { terms: [], tags: [], without: { terms: [], tags: [] } };
  // On the way to `-word` or `-#tag`, the list must not empty for a key or two.
  for (const [, minus, phrase, word = ''] of searchForm(typed)
    .replace(/ -#?$/, '')
    .matchAll(PART)) {
    const { terms, tags } = minus ? query.without : query;
    const tag = word[0] === '#' && tagNameAt(word, 0);
    const term = phrase?.trim() ?? word;
    if (tag && /^[/_-]*$/.test(word.slice(tag.length + 1))) tags.push(tag);
    else if (term) terms.push(term);
  }
  return query;
}

const hasNone = ({ terms, tags }: Conditions) => terms.length + tags.length === 0;

export const isEmptyQuery = (query: Query) => hasNone(query) && hasNone(query.without);

function leavingOut<Note extends Searchable>(notes: Note[], { terms, tags }: Conditions): Note[] {
  const tests = terms.map(termTest);
  return notes.filter(
    (note) => !tags.some((tag) => hasTag(note.tags, tag)) && !tests.some((has) => has(note)),
  );
}

function matchesAmong<Note extends Searchable>(notes: Note[], { terms, tags }: Conditions): Note[] {
  const tests = terms.map(termTest);
  return notes.filter((note) => {
    for (const tag of tags) if (!hasTag(note.tags, tag)) return false;
    for (const has of tests) if (!has(note)) return false;
    return true;
  });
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
  const everything = { query: { terms: [], tags: [] } as Conditions, matches: notes };
  let last = everything;
  return (query) => {
    const known = narrows(query, last.query) ? last : everything;
    const unchecked = {
      terms: query.terms.filter((term) => !known.query.terms.includes(term)),
      tags: query.tags.filter((tag) => !known.query.tags.includes(tag)),
    };
    last = { query, matches: matchesAmong(known.matches, unchecked) };
    // Afterwards, as typing on in a word that is left out brings notes back.
    const { without } = query;
    return titlesFirst(query, hasNone(without) ? last.matches : leavingOut(last.matches, without));
  };
}

/** Whether `next` can match only what `last` did, as when a word is typed on. */
function narrows(next: Conditions, last: Conditions): boolean {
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

function literalRanges(query: Query, text: string): Range[] {
  const { folded, original } = foldWithOffsets(text);
  return Array.from(folded.matchAll(patternOf(query)), ({ 0: match, index }): Range => {
    const from = original(index);
    return [from, Math.max(from + 1, original(index + match.length))];
  });
}

/** Where the query's terms and tags stand in a text, in order, with or without marks among them. */
export function matchRanges(query: Query, text: string): Range[] {
  if (hasNone(query)) return [];
  const written = literalRanges(query, text);
  if (!MARK.test(text)) return written;
  const shown = shownLine(text);
  const ranges = literalRanges(query, shown.text)
    .map(([from, to]): Range => [shown.toSource(from), shown.toSource(to - 1) + 1])
    // A match within a wiki link's words maps to one bracket, and was found as it is written.
    .filter(([from, to]) => to - from > 1);
  let end = 0;
  return [...written, ...ranges]
    .sort((a, b) => a[0] - b[0] || b[1] - a[1])
    .filter(([from, to]) => from >= end && (end = to));
}

/** Stretches overlap by half, so a match up to this long is never cut. */
const STRETCH = 250;

/** The offset of the first match at or after `from`. Reads no further into a long note than it must. */
export function firstMatch(query: Query, text: string, from = 0): number | undefined {
  if (hasNone(query)) return undefined;
  const pattern = patternOf(query);
  for (let start = from; start < text.length; start += STRETCH) {
    const stretch = text.slice(start, start + 2 * STRETCH);
    const finds = (words: string) => comparable(words).search(pattern) >= 0;
    if (!finds(stretch) && !(MARK.test(stretch) && finds(shownLine(stretch).text))) continue;
    const range = matchRanges(query, stretch)[0];
    if (range) return start + range[0];
  }
  return undefined;
}

const LEAD = 20;
const SNIPPET = 160;
/** Enough of a line, each side of a match, for the links and comments around it to be whole. */
const CONTEXT = 2000;

/** The words around the first match below the first line, for a list row. */
export function snippetOf(query: Query, text: string): string | undefined {
  const secondLine = text.indexOf('\n') + 1;
  const at = secondLine ? firstMatch(query, text, secondLine) : undefined;
  if (at === undefined) return undefined;
  const lineStart = Math.max(at - CONTEXT, text.lastIndexOf('\n', at) + 1);
  const [line = ''] = text.slice(lineStart, at + CONTEXT).split('\n', 1);
  const words = line.trimStart();
  const block = readBlock(BEFORE_TEXT, words);
  const callout = block.callout ? calloutAt(words, block.start) : undefined;
  const start = line.length - words.length + wordsStart(words, block) + (callout?.length ?? 0);
  // Marks come off before the line is cut, or half a link would show.
  const shown = shownLine(line.slice(start));
  const place = shown.toShown(Math.max(0, at - lineStart - start));
  const lead = shown.text.slice(Math.max(0, place - LEAD), place);
  const opening = place > LEAD ? `…${lead.replace(/^\S*\s/, '')}` : lead;
  return (opening + shown.text.slice(place))
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, SNIPPET)
    .toWellFormed();
}
