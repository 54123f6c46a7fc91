import { inlineSpans } from './inline-spans';

const styled = (line) =>
  inlineSpans(line).map(({ from, to, style }) => `${style} ${line.slice(from, to)}`);

test.each([
  ['**a *b* c** ~~d~~', ['em *b*', 'strong **a *b* c**', 'strikethrough ~~d~~']],
  ['snake_case_name and 2 * 3 * 4 and a stray `', []],
  ['`**a**` \\*b\\*', ['code `**a**`', 'mark \\', 'mark \\']],
  ['[sic] but [[Title]]', ['link [[Title]]']],
  ['a[^1] <!-- b -->', ['aside [^1]', 'aside <!-- b -->']],
])('styles %j', (line, expected) => {
  expect(styled(line)).toEqual(expected);
});

test.each([
  ['(see https://example.com/a_b_c).', 'https://example.com/a_b_c'],
  ['https://example.com/Go_(game), then', 'https://example.com/Go_(game)'],
  ['[a \\[1\\]](https://example.com/(x) "title")', 'https://example.com/(x)'],
  ['www.example.com.', 'https://www.example.com'],
])('finds the address in %j', (line, url) => {
  expect(inlineSpans(line).map((span) => span.url)).toEqual([url]);
});
