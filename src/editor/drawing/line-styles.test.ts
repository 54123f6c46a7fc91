import { blockLines } from '../../notes/syntax/block-lines';
import { tokensOf } from './code-tokens';
import { leadEnd, stretchesOf } from './line-styles';
import { paint } from './painting';

/** A text without the letters that have no size away from the caret. */
const visible = (note) =>
  Array.from(blockLines(note), ({ text, block }) => {
    let from = 0;
    const runs = paint(stretchesOf(text, block)).map(([to, style]) => {
      const run = text.slice(from, (from = to));
      return /hidden|padding/.test(style) ? '' : run;
    });
    return runs.join('') + text.slice(from);
  }).join('\n');

test.each([
  ['**a _b_** `c` ~~d~~ ==e== \\*', 'a b c d e *'],
  ['[a **b**](https://x.org "t") <https://y.org> https://z.org', 'a b https://y.org https://z.org'],
  ['[[A]] [[A|b]] [[A|]] ![alt](x.png)', 'A b A| alt'],
  ['##  a ##', 'a'],
  ['10<sup>6</sup> a<b><i>!</i></b> <sub>open <s></s>', '106 a! <sub>open <s></s>'],
  ['> [!tip] Title\n\n> [!note]', ' Title\n\n note'],
  ['```js\n**a**\n```', 'js\n**a**\n'],
  ['|  a   | [[b|c]] |\n|-|-|\n| d \\| e ||', '|a|c|\n\n|d | e||'],
])('%j reads as %j', (note, expected) => expect(visible(note)).toBe(expected));

test.each(['#', '## ', '[](https://x.org)', '![](x.png)', '$a*b*c$', '**open', '2 * 3 * 4'])(
  'nothing of %j is hidden',
  (note) => expect(visible(note)).toBe(note),
);

test.each([
  ['- [x] a', '- [x] '],
  ['> 1. a\n>    - b', '>    - '],
  ['- a\n\tb', '\t'],
  ['- a\nb', ''],
  ['- a\n ', ''],
  ['- ```\n      b', '  '],
  ['> ```\n>   b', '> '],
])('the last line of %j hangs %j', (note, lead) => {
  const { text, block } = [...blockLines(note)].at(-1);
  expect(text.slice(0, leadEnd(text, block))).toBe(lead);
});

test('colours keep their offsets past escaped signs and across lines', () => {
  const lines = ['a < b && "<&>" /* c', 'd */ 1'];
  const coloured = tokensOf(lines.join('\n'), 'js').map((tokens, line) =>
    tokens.map(([from, to, style]) => `${style} ${lines[line].slice(from, to)}`),
  );
  expect(coloured).toEqual([
    ['hue-string "<&>"', 'hue-comment /* c'],
    ['hue-comment d */', 'hue-number 1'],
  ]);
  expect(tokensOf('a', 'no such language')).toEqual([]);
});
