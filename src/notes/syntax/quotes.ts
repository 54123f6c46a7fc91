// Highlights as they stand in a page's note. A stored format: see docs/user/capture.md.
import { typedLine } from './additions';
import { blockLines, isQuoted } from './blocks';
import { escapeMarkdown, oneLine, unescapeMarkdown } from './plain-text';
import type { Splice } from '../splice';

export const QUOTE_LIMIT = 10_000;
/** Leaves room for the escapes and quote marks of the longest highlight. */
const LONGEST_WRITTEN = 4 * QUOTE_LIMIT;

export interface Quote {
  /** The words, with a line break between paragraphs. */
  exact: string;
  /** The words around them on the page. Both are empty in a quote typed by hand. */
  before: string;
  after: string;
  /** Set if the words were on the page more than once: which of the places with such surroundings. */
  repeat?: { nth: number; of: number };
}

export interface WrittenQuote {
  quote: Quote;
  /** The paragraph below it, as markdown. */
  comment: string;
  from: number;
  to: number;
}

const CONTEXT = /<!-- ((?:\\.|[^\\[<])*)\[(?:…|(\d{1,6})\/(\d{1,6}))\]((?:\\.|[^\\<>])*) -->/;

export function formatQuote({ exact, before, after, repeat }: Quote, comment = ''): string {
  const paragraphs = exact.split('\n').map(oneLine).filter(Boolean).map(escapeMarkdown);
  const inComment = (words: string) => oneLine(words).replace(/[\\[\]<>#`]/g, '\\$&');
  const place = repeat ? `[${repeat.nth}/${repeat.of}]` : '[…]';
  const context = [inComment(before), place, inComment(after)].filter(Boolean).join(' ');
  const below = comment.trim() && `\n\n${typedLine(comment)}`;
  return `> ${paragraphs.join('\n>\n> ')} <!-- ${context} -->${below}`;
}

/** The words of a line that the user may have made bold, or linked. */
function wordsOf(line: string): string {
  const unlinked = line.replace(/(?<!\\)\[((?:\\.|[^\\[\]])*)\]\([^\s)]*\)/g, '$1');
  return oneLine(unlinked.replace(/\\([!-/:-@[-`{-~])|[*`~]/g, '$1'));
}

function parseQuote(markdown: string): Quote {
  const source = markdown.replace(/^[ >]+/gm, '');
  const [context = '', before = '', nth, of, after = ''] = CONTEXT.exec(source) ?? [];
  return {
    exact: source.replace(context, '').split('\n').map(wordsOf).filter(Boolean).join('\n'),
    before: unescapeMarkdown(before.trim()),
    after: unescapeMarkdown(after.trim()),
    ...(nth && { repeat: { nth: Number(nth), of: Number(of) } }),
  };
}

/** Every block quote that stands on its own, in order. */
export function quotesIn(text: string): WrittenQuote[] {
  const places: Omit<WrittenQuote, 'quote'>[] = [];
  let state: 'in quote' | 'after quote' | 'elsewhere' = 'elsewhere';
  for (const { at, text: line, block } of blockLines(text)) {
    const last = places.at(-1);
    const to = at + line.length;
    if (/^ {0,3}>/.test(line) && isQuoted(block)) {
      if (last && state === 'in quote') last.to = to;
      else places.push({ from: at, to, comment: '' });
      // A merge can leave two highlights with no blank line between them.
      state = CONTEXT.test(line) ? 'after quote' : 'in quote';
    } else if (block.kind === 'blank') {
      if (state === 'in quote') state = 'after quote';
    } else {
      if (last && state !== 'elsewhere' && block.kind === 'text') last.comment = line.trim();
      state = 'elsewhere';
    }
  }
  return places
    .filter(({ from, to }) => to - from <= LONGEST_WRITTEN)
    .map((place) => ({ ...place, quote: parseQuote(text.slice(place.from, place.to)) }))
    .filter(({ quote }) => quote.exact);
}

export function findQuote(text: string, quote: Quote): WrittenQuote | undefined {
  const wanted = formatQuote(quote);
  return quotesIn(text).find((written) => formatQuote(written.quote) === wanted);
}

export function addComment({ to }: WrittenQuote, comment: string): Splice[] {
  return [{ at: to, remove: 0, insert: `\n\n${typedLine(comment)}` }];
}

export function removeQuote(text: string, { from, to }: WrittenQuote): Splice[] {
  const gap = /^\n*/.exec(text.slice(to, to + 2))?.[0].length ?? 0;
  return [{ at: from, remove: to + gap - from, insert: '' }];
}

/** A blank line, where what is typed at the end would join the note's opening or its last quote. */
export function roomToWrite(text: string, opening: string): Splice[] {
  const wouldJoin = text === opening || quotesIn(text).at(-1)?.to === text.length - 1;
  return wouldJoin ? [{ at: text.length, remove: 0, insert: '\n' }] : [];
}
