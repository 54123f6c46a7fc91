// Finds a quote in a page's text. In doubt it finds nothing: a wrong place is worse than none.
import search from 'approx-string-match';
import type { Quote } from '../../../notes/syntax/quotes';

export interface Span {
  start: number;
  end: number;
}

interface Candidate extends Span {
  /** The share of the quote's characters that differ. */
  drift: number;
}

const CONTEXT_LENGTH = 32;
/** How far the surroundings may have moved from the quote, as when the user trims it. */
const CONTEXT_SLACK = 16;
/** Two unrelated stretches of English are about 0.3 alike. */
const ALIKE = { oneSide: 0.75, bothSides: 0.55 };
const MOST_DRIFT = 0.2;
const MOST_ERRORS = 128;
/** Shorter words could be anywhere, so they are known only by their surroundings. */
const DISTINCTIVE_LENGTH = 24;
const SEARCH_ROUNDS = 4;

const flat = (text: string) => text.replaceAll('\n', ' ');

function exactCandidates(text: string, words: string): Candidate[] {
  const found: Candidate[] = [];
  for (let at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) {
    found.push({ start: at, end: at + words.length, drift: 0 });
  }
  return found;
}

function blankOut(text: string, spans: Span[]): string {
  let blanked = '';
  for (const { start, end } of spans) {
    blanked += text.slice(blanked.length, start);
    blanked = blanked.padEnd(end, '\0');
  }
  return blanked + text.slice(blanked.length);
}

/** Every place with these words or nearly. A search gives only its best, so each round hides those. */
function allCandidates(text: string, words: string): Candidate[] {
  const errors = Math.min(MOST_ERRORS, Math.floor(words.length * MOST_DRIFT));
  let found = exactCandidates(text, words);
  for (let round = 0; errors > 0 && round < SEARCH_ROUNDS; round++) {
    const more: Candidate[] = [];
    for (const match of search(blankOut(text, found), words, errors)) {
      const overlaps = ({ start, end }: Span) => match.start < end && start < match.end;
      // Of the endings that are equally good for one place, the longest.
      if (more.slice(-1).some(overlaps)) more.pop();
      if (!found.some(overlaps)) more.push({ ...match, drift: match.errors / words.length });
    }
    if (more.length === 0) break;
    found = [...found, ...more].sort((a, b) => a.start - b.start);
  }
  return found;
}

function likeness(nearby: string, context: string): number {
  if (!context) return 0;
  const errors = search(nearby, context, context.length)[0]?.errors ?? context.length;
  return 1 - errors / context.length;
}

function sidesOf(text: string, { start, end }: Span, { before, after }: Quote) {
  return {
    left: text.slice(Math.max(0, start - before.length - CONTEXT_SLACK), start).trimEnd(),
    right: text.slice(end, end + after.length + CONTEXT_SLACK).trimStart(),
  };
}

function isUnchanged(text: string, place: Candidate, quote: Quote): boolean {
  const { left, right } = sidesOf(text, place, quote);
  return place.drift === 0 && left.endsWith(quote.before) && right.startsWith(quote.after);
}

/** The candidates whose surroundings resemble the quote's, each with a score that is 1 at best. */
function lookalikes(text: string, candidates: Candidate[], quote: Quote) {
  return candidates.flatMap((place) => {
    if (isUnchanged(text, place, quote)) return [{ ...place, score: 1 }];
    const { left, right } = sidesOf(text, place, quote);
    const sides = [likeness(left, quote.before), likeness(right, quote.after)] as const;
    const alike = Math.max(...sides) >= ALIKE.oneSide || Math.min(...sides) >= ALIKE.bothSides;
    return alike ? [{ ...place, score: (sides[0] + sides[1] + 0.99 - place.drift) / 3 }] : [];
  });
}

const only = <Item>(items: Item[]) => (items.length === 1 ? items[0] : undefined);

export function locate(pageText: string, quote: Quote): Span | undefined {
  const text = flat(pageText);
  const words = flat(quote.exact);
  const { nth = 1, of = 1 } = quote.repeat ?? {};
  const exact = exactCandidates(text, words);
  const unchanged = only(exact.filter((place) => isUnchanged(text, place, quote)));
  if (unchanged && of === 1) return unchanged;

  const candidates = allCandidates(text, words);
  const alike = lookalikes(text, candidates, quote);
  if (alike.length > of) return unchanged;
  if (alike.length === of) {
    const place = alike[nth - 1];
    return place && alike.every(({ score }) => score <= place.score) ? place : undefined;
  }
  // What is left of words that were repeated may be the other copy.
  if (quote.repeat || words.length < DISTINCTIVE_LENGTH) return undefined;
  return only(candidates.filter(({ drift }) => drift <= MOST_DRIFT / 2));
}

/** The quote for a stretch of the page, with what `locate` needs to find it again. */
export function describe(pageText: string, { start, end }: Span): Quote {
  const text = flat(pageText);
  const from = Math.max(0, start - CONTEXT_LENGTH);
  const before = text.slice(from, start);
  const after = text.slice(end, end + CONTEXT_LENGTH);
  // Whole words read better, but a script without spaces has to be cut somewhere.
  const quote = {
    exact: pageText.slice(start, end),
    before: (from > 0 ? before.replace(/^\S{0,12} |^\p{Cs}/u, '') : before).trim(),
    after: (end + CONTEXT_LENGTH < text.length
      ? after.replace(/ \S{0,12}$|\p{Cs}$/u, '')
      : after
    ).trim(),
  };
  const candidates = allCandidates(text, flat(quote.exact));
  if (candidates.length < 2) return quote;
  const alike = lookalikes(text, candidates, quote);
  const nth = alike.filter((place) => place.start < start).length + 1;
  return { ...quote, repeat: { nth, of: alike.length } };
}
