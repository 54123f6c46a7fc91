import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { appendBlock, pageOpening } from './additions';
import {
  addComment,
  addQuote,
  findQuote,
  formatQuote,
  quotesIn,
  removeQuote,
  withoutHighlights,
} from './quotes';
import { applySplices } from '../splice';
import { tagsOf } from './tags';
import { findTasks } from './tasks';
import { findWikiLinks } from './links';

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
  expect(quotesIn(fixture).map(({ quote, comments }) => [quote, comments])).toEqual([
    [moon, ['Check this against the almanac.']],
    [slack, []],
    [long, []],
    [{ exact: 'Typed by hand, with bold and a link.', before: '', after: '' }, []],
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
  expect(commented.map(({ comments }) => comments)).toEqual([['\\> not a quote'], []]);
  expect(applySplices(text, removeQuote(text, written))).toBe(`${formatQuote(slack)}\n`);
});

test('any words come back unchanged, and make no tag, task or link', () => {
  const pieces = fc.constantFrom(
    ...'\\`*_[]()<>!#&~-+=|$. 1aש',
    '==',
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

describe('a comment stays with its quote', () => {
  const read = (text) => quotesIn(text).map(({ quote, comments }) => [quote.exact, ...comments]);
  const add = (text, quote, comment?) => applySplices(text, addQuote(text, quote, comment));
  const comment = (text, quote, words) =>
    applySplices(text, addComment(findQuote(text, quote), words));
  const remove = (text, quote) => applySplices(text, removeQuote(text, findQuote(text, quote)));
  const one = add('# Tides\n', moon);

  test.each([
    ['on the last line', `${one}mine`],
    ['right below it', `${one.trimEnd()}\nmine`],
    ['at the end of its line', `${one.trimEnd()} mine`],
    ['after a mark that Enter continued', `${one.trimEnd()}\n> mine`],
  ])('when typed %s', (_where, text) => {
    expect(read(text)).toEqual([[moon.exact, 'mine']]);
  });

  test('the last line is a paragraph away from a new quote', () => {
    expect(one).toBe(`# Tides\n\n${formatQuote(moon)}\n\n`);
  });

  test('when more follow, whatever marks they start with', () => {
    const text = ['first', '# second', '---', '- fourth'].reduce(
      (text, words) => comment(text, moon, words),
      add(one, slack),
    );
    expect(read(text)).toEqual([
      [moon.exact, 'first', '\\# second', '\\---', '- fourth'],
      [slack.exact],
    ]);
  });

  test('and does not pass to the quote above when its own is deleted', () => {
    for (const text of [add(one, slack, 'mine'), `${add(one, slack)}mine`]) {
      expect(read(text.replace(formatQuote(slack), ''))).toEqual([[moon.exact]]);
    }
  });

  test.each([
    ['below a rule', add(one, slack, 'mine')],
    ['written without a rule', `${one}${formatQuote(slack, 'mine')}`],
    ['on the next line', `${formatQuote(moon)}\n${formatQuote(slack)} mine`],
  ])('nor when a quote %s is undone', (_how, text) => {
    expect(read(remove(text, slack))).toEqual([[moon.exact]]);
    expect(remove(text, slack)).toMatch(/-->\n\n---\n\nmine/);
  });

  test('undoing a quote without comments leaves the note as it was', () => {
    expect(remove(add(one, slack), slack)).toBe(one);
  });
});

test.each([
  ['a quote', '> one\n>\n> two', '> <!-- clipped -->\n> one\n>\n> two'],
  ['nested quotes', '> > one\n>\n> two', '> <!-- clipped -->\n> > one\n>\n> two'],
  ['a quote in a list', '- > one\n  > two', '- > <!-- clipped -->\n  > one\n  > two'],
  ['quoted code', '> ```\n> a\n> ```', '> <!-- clipped -->\n> ```\n> a\n> ```'],
  ['a prompt in code', '```\n> a\n```', '```\n> a\n```'],
])('%s in a clip is no highlight, and the quotes around it still are', (_name, clip, marked) => {
  expect(withoutHighlights(clip)).toBe(marked);
  const note = `${formatQuote(moon)}\n\n---\n\n${marked}\n\n> typed`;
  expect(quotesIn(note).map(({ quote }) => quote.exact)).toEqual([moon.exact, 'typed']);
});
