import type { Quote } from '../../../notes/syntax/quotes';

const EDGE_WORDS = 8;

const encode = (words: string[]) => encodeURIComponent(words.join(' ')).replaceAll('-', '%2D');

/** An address at which the browser itself scrolls to the quote, for a site we have no access to. */
export function addressOfQuote(url: string, { exact, before, after, repeat }: Quote): string {
  // The browser takes the first place that fits, which would be a guess.
  if (repeat && repeat.of > 1) return url;
  // No term may cross from one block into the next.
  const lines = exact.split('\n').map((line) => line.split(' '));
  const [first = [], last = []] = [lines[0], lines.at(-1)];
  const whole = lines.length === 1 && first.length <= 2 * EDGE_WORDS;
  const terms = whole
    ? [encode(first)]
    : [encode(first.slice(0, EDGE_WORDS)), encode(last.slice(-EDGE_WORDS))];
  if (repeat && before) terms.unshift(`${encode(before.split(' ').slice(-1))}-`);
  if (repeat && after) terms.push(`-${encode(after.split(' ').slice(0, 1))}`);
  return `${url}${url.includes('#') ? '' : '#'}:~:text=${terms.join(',')}`;
}
