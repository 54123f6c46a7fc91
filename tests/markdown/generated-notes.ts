// Notes as people write them, from every construct that the readers know, nested and side by side.
import fc from 'fast-check';

const one = (...choices) => fc.constantFrom(...choices);
const some = (part, gap, maxLength) =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(gap));

const word = one('tea', 'Monday', 'café', '旅行', 'שלום', 'snake_case', 'C#', '12', 'a.b', "don't");
const tag = one(
  '#work',
  '#Work/q3',
  '#旅行',
  '#a_b',
  '(#soon)',
  '予定、#仕事',
  '#12',
  '#1cb27e',
  'a#no',
);
const wikiLink = one(
  ...['[[Plan]]', '[[Plan|the plan]]', '[[Plan#Costs]]', '[[Standup #work]]', '[[A --> B]]'],
  ...['[[Plan [draft]]]', '[[a*b*c]]', '![[Plan]]', '![[photo.png]]'],
  '![[photo.png|300]]',
);
const oddity = one(
  ...['$f*g = g*f$', '$\\{a\\}_1 \\\\ b_2$', '$$x^2$$', '$5 or $6', '2 * 3', 'a == b', 'a < b'],
  ...['\\#no', '\\*', '\\[[no]]', '&amp;', '&#35;no', '&copy;', 'List<String>', '[sic]', '[ ]'],
  ...['https://example.com/a_b#no', '<https://example.com>', 'www.example.com', '[text][ref]'],
);
const atom = fc.oneof(word, word, tag, wikiLink, oddity);
const atoms = some(atom, ' ', 3);
const within = (inner, ...pairs) =>
  fc.tuple(one(...pairs), inner).map(([[left, right = left], text]) => left + text + right);

const styled = within(
  atoms,
  ['**'],
  ['*'],
  ['_'],
  ['__'],
  ['***'],
  ['~~'],
  ['=='],
  ['<b>', '</b>'],
);
const inline = fc.oneof(
  atom,
  atom,
  styled,
  within(
    fc.tuple(word, within(atom, ['_'], ['~~'], ['==']), word).map((it) => it.join(' ')),
    ['**'],
  ),
  within(
    atoms.filter((text) => !text.includes('|')),
    ['`'],
    ['`` ', ' ``'],
  ),
  within(
    atoms.filter((text) => !text.includes('-->')),
    ['<!-- ', ' -->'],
  ),
  within(
    some(fc.oneof(word, tag), ' ', 2),
    ['[', '](https://example.com/#no)'],
    ['[*', '*](#no "#no")'],
    ['![a *', '*](cat.png)'],
  ),
);
const line = some(inline, ' ', 4);
const plainLines = some(
  fc.oneof(
    atoms.filter((text) => !/-->|\$\$/.test(text)),
    one('- [ ] no', '# no'),
  ),
  '\n',
  3,
);
// After a comment at the start of a line, the rest is no paragraph that could go on.
const opening = line.filter((text) => !text.startsWith('<!--'));
const paragraph = some(opening, '\n', 3);
const row = fc.tuple(opening, line).map((cells) => cells.join(' | '));

const leaf = fc.oneof(
  paragraph,
  line,
  within(line, ['# ', ''], ['### ', ' ##']),
  within(paragraph, ['', '\n==='], ['', '\n---']),
  within(
    paragraph.filter((text) => !/[*_`]|<!--/.test(text)),
    ['**a ', ' b**'],
    ['`a ', ' b`'],
  ),
  within(
    plainLines,
    ['```\n', '\n```'],
    ['~~~js\n', '\n~~~'],
    ['<!--\n', '\n-->'],
    ['<!-- a\n\n', ' --> *b* #c'],
    ['$$\n', '\n$$'],
  ),
  fc
    .tuple(row, some(row, '\n', 2), one('', '|'))
    .map(([head, rows, bar]) =>
      `${head}\n---|:-:\n${rows}`.replace(/^.*$/gm, (text) => bar + text + bar),
    ),
  one(
    '***',
    '[ref]: https://example.com/#no',
    '<details>\n<summary>More #html</summary>\n\nin\n\n</details>',
  ),
);

const indented = (mark, text, indent = mark.length) =>
  mark + text.replace(/\n(?=.)/g, `\n${' '.repeat(indent)}`);
const { block } = fc.letrec((tie) => ({
  block: fc.oneof({ maxDepth: 2 }, leaf, leaf, tie('quote'), tie('list'), tie('callout')),
  callout: fc
    .tuple(
      one('[!NOTE]', '[!tip]- ', '[!own]+ '),
      fc.option(line, { nil: '' }),
      one('\n', '\n\n'),
      tie('block'),
    )
    .map(([mark, title, gap, body]) => `${mark} ${title}${gap}${body}`.replace(/^/gm, '> ')),
  quote: some(tie('block'), '\n\n', 2).map((text) => text.replace(/^/gm, '> ')),
  list: one('- ', '* ', '1. ').chain((mark) =>
    some(
      fc
        .tuple(one('', '[ ] ', '[x] '), opening, fc.option(tie('block')))
        .map(([box, text, child]) => indented(mark, box + text + (child ? `\n\n${child}` : ''))),
      '\n',
      3,
    ),
  ),
}));

export const generatedNote = fc
  .tuple(
    one(
      '',
      '',
      '',
      '---\nby: Ann\ntags: #meta\nsee: "[[Plan]]"\n---\n',
      'Code\n\n    #no [[no]]\n\n',
    ),
    some(block, '\n\n', 4),
  )
  .map((parts) => parts.join(''));
