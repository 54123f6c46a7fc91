import { fold } from './fold';
import { hasTag, tagsInLine } from './tags';
import { plainLine } from './title';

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
export const searchForm = (text: string): string => fold(text).replace(/\s{2,}|[^\S ]/g, ' ');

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

/** 0 for no match. Otherwise higher the more of the terms the title holds. */
function matchScore({ terms, tags }: Query, note: Searchable): number {
  if (!tags.every((tag) => hasTag(note.tags, tag))) return 0;
  let score = 1;
  for (const term of terms) {
    if (note.title.includes(term)) score++;
    else if (!note.body.includes(term)) return 0;
  }
  return score;
}

/** The matches, title matches first, and otherwise in the order given. */
export function rankMatches<Note>(
  query: Query,
  notes: Iterable<Note>,
  searchable: (note: Note) => Searchable,
): Note[] {
  const byScore: Note[][] = [];
  for (const note of notes) {
    const score = matchScore(query, searchable(note));
    if (score > 0) (byScore[score] ??= []).push(note);
  }
  return byScore.reverse().flat();
}

/** A folded text with the way back to offsets in the original, whose length may differ. */
function foldWithOffsets(text: string): { folded: string; original(at: number): number } {
  if (!/[\u0080-\uffff]/.test(text)) return { folded: text.toLowerCase(), original: (at) => at };
  const offsets: number[] = [];
  let folded = '';
  for (const { 0: letter, index } of text.matchAll(/[^](?:\p{M}|[\uff9e\uff9f\u1160-\u11ff])*/gu)) {
    folded += fold(letter);
    while (offsets.length < folded.length) offsets.push(index);
  }
  return { folded, original: (at) => offsets[at] ?? text.length };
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

const STRETCH = 2000;

/** The offset of the first match at or after `from`. Reads no further into a long note than it must. */
export function firstMatch(query: Query, text: string, from = 0): number | undefined {
  if (isEmptyQuery(query)) return undefined;
  const pattern = patternOf(query);
  for (let start = from; start < text.length; start += STRETCH) {
    const stretch = text.slice(start, start + 2 * STRETCH);
    if (fold(stretch).search(pattern) < 0) continue;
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
