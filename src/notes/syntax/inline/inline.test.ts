import fc from 'fast-check';
import { typedVersion } from '../../crdt/edit';
import { searchableText } from '../../search/searchable';
import { summarize } from '../../summary';
import { escapeMarkdown } from '../plain-text';
import { shownLine } from '../shown-text';
import { readInline } from './inline';

const read = (text) =>
  readInline(text).map(({ from, to, kind }) => `${kind} ${text.slice(from, to)}`);

test.each([
  ['**a *b* c** ~~d~~', ['strong **a *b* c**', 'em *b*', 'strikethrough ~~d~~']],
  ['***a** b*', ['em ***a** b*', 'strong **a**']],
  ['snake_case_name and 2 * 3 * 4 and a stray `', []],
  ['`**a**` \\*b\\*', ['code `**a**`', 'escape \\*', 'escape \\*']],
  ['``a ` b`` c', ['code ``a ` b``']],
  ['`` a `b`', ['code `b`']],
  ['\\`a `b`', ['escape \\`', 'code `b`']],
  ['[sic] but [[Title]]', ['wiki [[Title]]']],
  ['a[^1] <!-- b -->', ['footnote [^1]', 'comment <!-- b -->']],
  ['==a== 很==好==的 x==y z==w a == b', ['highlight ==a==', 'highlight ==好==']],
  ['p <==> q <==> r, ==> a.txt <==', []],
  ["a[i]=='x' && f(j)=='y' && b!=='x' && c!=='y'", []],
  ['а==б и в==г', []],
  ['(==a==) ==(b)== ==c!==', ['highlight ==a==', 'highlight ==(b)==', 'highlight ==c!==']],
  ['$a*b*c$ $$ x $$', ['maths $a*b*c$', 'maths $$ x $$']],
  ['$5 or $6, US$5-US$6', []],
  ['5$ or 6$', []],
  ['Paid $5 #food and a 2$ tip', ['tag #food']],
  ['Luigi $$ [[Rome]]\nMario $$', ['wiki [[Rome]]']],
  ['[from $5](https://a.b/?$top=1)', ['link [from $5](https://a.b/?$top=1)']],
  ['$A = [[1,2],[3,4]]$ $\\#S$', ['maths $A = [[1,2],[3,4]]$', 'maths $\\#S$']],
  ['Use <a> here #html [[Web]]', ['html <a>', 'tag #html', 'wiki [[Web]]']],
  ['Use <code>a #b</code>', ['html <code>', 'html </code>']],
  ['<pre>\n#include', ['html <pre>']],
  ['[![a](b.png) *c*](d)', ['link [![a](b.png) *c*](d)', 'image ![a](b.png)', 'em *c*']],
  ['Done![[Next]] ![[Map]]', ['wiki [[Next]]', 'wiki ![[Map]]']],
])('reads %j', (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ['(see https://example.com/a_b_c).', 'https://example.com/a_b_c'],
  ['https://example.com/Go_(game), then', 'https://example.com/Go_(game)'],
  ['[a \\[1\\]](https://example.com/(x) "title")', 'https://example.com/(x)'],
  ['www.example.com.', 'https://www.example.com'],
  ['==https://example.com==', 'https://example.com'],
  ['https://example.com/?a=b==', 'https://example.com/?a=b=='],
  ['<ann@example.com>', 'mailto:ann@example.com'],
])('finds the address in %j', (text, url) => {
  expect(readInline(text).flatMap((span) => span.url ?? [])).toEqual([url]);
});

// A reader that took time by the square of the length would need 40 times as long for one long note as for 40 short ones.
test.each([
  ...'[ [[ [[a| [[\\[a\\] ![ [a]( [a](" [a](() ![a](b) [^ *a _a* **a* ==a ~a ` $a $$a <!-- <a <a: &a #a a#a www.a( | \\'.split(
    ' ',
  ),
  ...[
    '*a ',
    ' ',
    '> ',
    '- ',
    '# ',
    '<a b ',
    '$$\n',
    '$$a\n',
    '<!--\n',
    'a\n',
    '|a\n|-\n',
    '[a]: b\n[a]\n\n',
  ],
])('a note of nothing but %j is read in linear time', (unit) => {
  const cost = (length, times) => {
    const text = `#a [[a]] [ ] ${unit[0] === ' ' ? '' : '\n'}${unit.repeat(length / unit.length)}!#a [[a]]`;
    const version = typedVersion(text, { writer: 'w', rank: 1 });
    const start = process.cpuUsage();
    for (let time = 0; time < times; time++) {
      summarize('a', 1, version);
      searchableText('', text).unmarked();
    }
    return process.cpuUsage(start).user / 1000;
  };
  expect(cost(40_000, 1)).toBeLessThan(8 * cost(1000, 40) + 100);
});

test('escaped words read as they were, while prices and comparisons stay as they are', () => {
  const words = fc.array(fc.constantFrom(...'$$==*_~`[]#<&\\ a5旅、', '==', '$$'), {
    maxLength: 8,
  });
  fc.assert(
    fc.property(words, (parts) => {
      const text = parts.join('');
      expect(shownLine(escapeMarkdown(text)).text).toBe(text);
      expect(readInline(escapeMarkdown(text)).filter(({ kind }) => kind !== 'escape')).toEqual([]);
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(escapeMarkdown('$5 or US$6 if a == b')).toBe('$5 or US$6 if a == b');
});
