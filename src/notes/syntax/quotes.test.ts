import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { appendBlock, pageOpening } from './additions';
import { addComment, findQuote, formatQuote, quotesIn, removeQuote, roomToWrite } from './quotes';
import { applySplices } from '../splice';
import { tagsOf } from './tags';
import { findTasks } from './tasks';
import { findWikiLinks } from './wiki-links';

const fixture = readFileSync('tests/fixtures/page-note-v1.md', 'utf8');
const moon = {
  exact: 'The moon pulls the sea *twice* a day.',
  before: 'Why tides happen.',
  after: 'Most coasts see [two] highs',
};
const slack = {
  exact: 'slack water',
  before: 'the current rests at',
  after: 'and then turns',
  repeat: { nth: 2, of: 3 },
};
const long = { exact: 'First paragraph.\nSecond paragraph.', before: '', after: 'The end' };

test('reads the stored format', () => {
  expect(quotesIn(fixture).map(({ quote, comment }) => [quote, comment])).toEqual([
    [moon, 'Check this against the almanac.'],
    [slack, ''],
    [long, ''],
    [{ exact: 'Typed by hand, with bold and a link.', before: '', after: '' }, ''],
  ]);
});

test('writes the stored format', () => {
  const blocks = [
    formatQuote(moon, 'Check this against the almanac.'),
    formatQuote(slack),
    formatQuote(long),
  ];
  const opening = pageOpening({
    title: 'Tides & tables:\n<b> #1',
    url: 'https://example.com/tides?port=7',
  });
  const text = blocks.reduce(
    (text, block) => applySplices(text, appendBlock(text, block)),
    opening,
  );
  expect(text).toBe(fixture.slice(0, fixture.indexOf('\n---')));
});

test('tells apart two highlights that a merge left on adjacent lines', () => {
  const quotes = quotesIn(`${formatQuote(moon)}\n${formatQuote(slack)}`);
  expect(quotes.map(({ quote }) => quote)).toEqual([moon, slack]);
});

test('comments on a quote and removes it without touching its neighbours', () => {
  const text = `${formatQuote(moon)}\n\n${formatQuote(slack)}\n`;
  const written = findQuote(text, moon);
  const commented = quotesIn(applySplices(text, addComment(written, '> not\na quote')));
  expect(commented.map(({ comment }) => comment)).toEqual(['\\> not a quote', '']);
  expect(applySplices(text, removeQuote(text, written))).toBe(`${formatQuote(slack)}\n`);
});

test('any words come back unchanged, and make no tag, task or link', () => {
  const pieces = fc.constantFrom(
    ...'\\`*_[]()<>!#&~-+=|. 1aש',
    '-->',
    '<!-- ',
    '[…]',
    '[1/2]',
    '- [ ] ',
    '[[a]]',
    ' #tag',
  );
  const words = fc
    .array(pieces, { maxLength: 10 })
    .map((parts) => parts.join('').replace(/ +/g, ' ').trim());
  const exact = fc
    .array(words.filter(Boolean), { minLength: 1, maxLength: 3 })
    .map((lines) => lines.join('\n'));
  fc.assert(
    fc.property(fc.record({ exact, before: words, after: words }), (quote) => {
      const text = formatQuote(quote);
      expect(quotesIn(text).map((written) => written.quote)).toEqual([quote]);
      expect([tagsOf(text), findTasks(text), findWikiLinks(text)]).toEqual([[], [], []]);
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test('a blank line is added, once, after the opening or a last quote, but not after a comment', () => {
  const opening = pageOpening({ url: 'https://example.com/tides', title: 'Tides' });
  const withRoom = (text) => applySplices(text, roomToWrite(text, opening));
  for (const text of [opening, `${opening}\n${formatQuote(moon)}\n`]) {
    expect(withRoom(text)).toBe(`${text}\n`);
    expect(withRoom(withRoom(text))).toBe(`${text}\n`);
  }
  expect(roomToWrite(`${opening}\n${formatQuote(moon, 'Always?')}\n`, opening)).toEqual([]);
});
