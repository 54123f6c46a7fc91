import { parseQuery, snippetOf } from '../search/search';
import { blockLines } from './block-lines';
import { quotesIn } from './quotes';
import { spansOfLine } from './spans';
import { tagsOf } from './tags';
import { excerptOf, titleOf } from './title';

const calloutsIn = (text) =>
  [...blockLines(text)]
    .flatMap((line) => spansOfLine(line.text, line.block))
    .filter(({ kind }) => kind === 'callout')
    .map(({ type, fold }) => type + fold);

test.each([
  ['> [!NOTE]\n> a\n\n>[!tip]- b\n> > [!my-own|wide]+ c', ['note', 'tip-', 'my-own+']],
  ['- > [!bug] in an item', ['bug']],
  ['[!note] a\n\n> b\n> [!note] c\n\n> - [!note] d\n\n>     [!note]', []],
  ['> [!a](https://example.com)\n\n> \\[!note]\n\n> [!]\n\n```\n> [!note]\n```', []],
])('the callouts of %j are %j', (text, expected) => {
  expect(calloutsIn(text)).toEqual(expected);
});

test.each([
  ['> [!warning]- Mind the ==gap==\n> Stand back', 'Mind the gap', 'Stand back'],
  ['> [!NOTE]\n> Buy milk\n> and tea', 'Buy milk', 'and tea'],
  ['> [!tip] *one\n> two*', '*one', 'two*'],
  ['![[map.png|300]]\n![The **way**|300x200](a.png) [a|3](b)', 'map.png', 'The way a|3'],
])('%j is listed without its marks', (text, title, excerpt) => {
  expect([titleOf(text), excerptOf(text)]).toEqual([title, excerpt]);
});

test("a callout's title has tags, and a search shows it without the mark", () => {
  const text = 'Trip\n> [!todo]+ Pack the tent #camp\n> ---';
  expect(tagsOf(text)).toEqual(['camp']);
  expect(snippetOf(parseQuery('pack'), text)).toBe('Pack the tent #camp');
});

test("a callout in a page's note is no highlight", () => {
  const quotes = quotesIn('> one\n\n> [!note] Mine\n> own words\n\n> two');
  expect(quotes.map(({ quote }) => quote.exact)).toEqual(['one', 'two']);
});
