// Highlights as they stand in a page's note. A stored format: see docs/internals/formats.md.
import { appendBlock, typedLine } from './additions';
import { blockLines } from './block-lines';
import { isQuoted } from './blocks';
import { escapeMarkdown, oneLine, unescapeMarkdown } from './plain-text';
import type { Splice } from '../splice';

export const QUOTE_LIMIT = 10_000;
/** Leaves room for the escapes and quote marks of the longest highlight. */
const LONGEST_WRITTEN = 4 * QUOTE_LIMIT;
/** The lines below a quote that are the writer's words on it. */
const COMMENT_KINDS = ['text', 'blank', 'table', 'table-rule', 'maths', 'definition'];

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
  /** The lines of prose below it, up to the next quote, heading, rule or code. As markdown. */
  comments: string[];
  from: number;
  to: number;
  /** Where its comments end. */
  end: number;
}

const RULE = '---\n\n';
/** The first line of a quote that the page itself had, in a clip. */
const CLIPPED = '<!-- clipped -->';
const CONTEXT = /<!-- ((?:\\.|[^\\[<])*)\[(?:…|(\d{1,6})\/(\d{1,6}))\]((?:\\.|[^\\<>])*) -->/;

/** As a heading or a rule, it would end the quote's comments and not be one of them. */
const commentLine = (comment: string) =>
  typedLine(comment).replace(/^(?=#{1,6}(?: |$)|([-*_])(?: *\1){2,}$)/, '\\');

export function formatQuote({ exact, before, after, repeat }: Quote, comment = ''): string {
  const paragraphs = exact.split('\n').map(oneLine).filter(Boolean).map(escapeMarkdown);
  const inComment = (words: string) => oneLine(words).replace(/[\\[\]<>#`]/g, '\\$&');
  const place = repeat ? `[${repeat.nth}/${repeat.of}]` : '[…]';
  const context = [inComment(before), place, inComment(after)].filter(Boolean).join(' ');
  const below = comment.trim() && `\n\n${commentLine(comment)}`;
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

type Place = Omit<WrittenQuote, 'quote'> & {
  /** Whether it ends with its surroundings, as a highlight does and a quote typed by hand does not. */
  closed: boolean;
};

function placesOfQuotes(text: string): Place[] {
  const places: Place[] = [];
  let state: 'in quote' | 'below quote' | 'elsewhere' = 'elsewhere';
  // A callout is the writer's own, and a clipped quote is one that nobody marked.
  let passedOver = false;
  for (const { at, text: line, block } of blockLines(text)) {
    const end = at + line.length;
    const opensOther = state !== 'in quote' && (block.callout || line.endsWith(`> ${CLIPPED}`));
    passedOver = isQuoted(block) && (passedOver || opensOther);
    let last = places.at(-1);
    if (passedOver) state = 'elsewhere';
    else if (/^ {0,3}>/.test(line) && isQuoted(block)) {
      if (!last || state !== 'in quote') {
        last = { from: at, to: end, end, comments: [], closed: false };
        places.push(last);
      }
      const context = CONTEXT.exec(line);
      last.to = context ? at + context.index + context[0].length : end;
      last.end = end;
      last.closed = context !== null;
      // Words typed at the end of the line are the writer's, not the page's.
      const trailing = text.slice(last.to, end).trim();
      if (trailing) last.comments.push(trailing);
      // A merge can leave two highlights with no blank line between them.
      state = context ? 'below quote' : 'in quote';
    } else if (last && state !== 'elsewhere' && COMMENT_KINDS.includes(block.kind)) {
      state = 'below quote';
      if (block.kind === 'blank') continue;
      last.comments.push(line.trim());
      last.end = end;
    } else state = 'elsewhere';
  }
  return places;
}

/** Enter at the end of a highlight can continue its `>`. What is typed there is still a comment. */
function withContinuations(text: string, places: Place[]): Place[] {
  const joined: Place[] = [];
  for (const place of places) {
    const above = joined.at(-1);
    if (above?.closed && !place.closed && place.from === above.end + 1) {
      const lines = text
        .slice(place.from, place.to)
        .replace(/^[ >]+/gm, '')
        .split('\n');
      above.comments = above.comments.concat(lines.filter(Boolean), place.comments);
      above.end = place.end;
    } else joined.push(place);
  }
  return joined;
}

/** Every block quote that stands on its own, in order. */
export function quotesIn(text: string): WrittenQuote[] {
  return withContinuations(text, placesOfQuotes(text))
    .filter(({ from, to }) => to - from <= LONGEST_WRITTEN)
    .map((place) => ({ ...place, quote: parseQuote(text.slice(place.from, place.to)) }))
    .filter(({ quote }) => quote.exact);
}

/** Marks the block quotes of a clip, which in a page's note would be painted as highlights. */
export function withoutHighlights(markdown: string): string {
  let inQuote = false;
  const lines = [...blockLines(markdown)].map(({ text, block }) => {
    const opens = !inQuote && isQuoted(block) && !block.callout;
    inQuote = isQuoted(block);
    if (!opens) return text;
    // What comes before the `>` is the mark of a list item, which must not be repeated.
    const at = text.indexOf('>');
    return `${text.slice(0, at)}> ${CLIPPED}\n${' '.repeat(at)}${text.slice(at)}`;
  });
  return lines.join('\n');
}

export const isSameQuote = (a: Quote, b: Quote): boolean => formatQuote(a) === formatQuote(b);

export function findQuote(text: string, quote: Quote): WrittenQuote | undefined {
  return quotesIn(text).find((written) => isSameQuote(written.quote, quote));
}

/** Whether prose added at the end would count as a comment on a quote. */
function endsUnderQuote(text: string): boolean {
  const last = quotesIn(text).at(-1);
  return last !== undefined && !text.slice(last.end).trim();
}

/**
 * Adds a highlight at the end. A rule parts it from the one above, so that its comments do not pass
 * to that one if it is deleted. A blank line follows, as a line typed right below would join it.
 */
export function addQuote(text: string, quote: Quote, comment = ''): Splice[] {
  return appendBlock(text, `${endsUnderQuote(text) ? RULE : ''}${formatQuote(quote, comment)}\n`);
}

/** Adds a comment below those that the quote has. */
export function addComment({ end }: WrittenQuote, comment: string): Splice[] {
  return [{ at: end, remove: 0, insert: `\n\n${commentLine(comment)}` }];
}

/** Takes out a quote. Its comments stay, and a rule keeps them from the quote above. */
export function removeQuote(text: string, { from, to, comments }: WrittenQuote): Splice[] {
  const above = text.slice(0, from);
  const end = to + (/^ *\n{0,2}/.exec(text.slice(to))?.[0].length ?? 0);
  const hasOwnRule = above.endsWith(RULE) && endsUnderQuote(above.slice(0, -RULE.length));
  const at = hasOwnRule && comments.length === 0 ? from - RULE.length : from;
  // Without a blank line before it, a rule would make a heading of the line above.
  const rule = above.endsWith('\n\n') ? RULE : `\n${RULE}`;
  const insert = comments.length > 0 && endsUnderQuote(above) ? rule : '';
  return [{ at, remove: end - at, insert }];
}
