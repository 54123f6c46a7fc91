import { read } from '../../../../tests/transfer/importing';

const styled = (style) => (words) => `<span style="font-size:16pt;${style};">${words}</span>`;
const plain = styled('font-weight:400;font-style:normal;text-decoration:none');
const [bold, italic] = [styled('font-weight:700'), styled('font-style:italic')];
const both = styled('font-weight:700;font-style:italic');
const under = styled('text-decoration:underline');
const lines = (...all) => all.map((line) => (line ? `<p>${line}</p>` : '<br />')).join('');

test.each([
  [
    'no formats',
    '- 2*3 #sums\n\n<b>',
    lines(plain('- 2*3 #sums'), '', '&lt;b&gt;'),
    '- 2*3 #sums\n\n<b>',
  ],
  ['each format', 'a b c', lines(bold('a ') + italic('b') + under(' c')), '**a** *b* <u>c</u>'],
  ['runs of one format', 'one two', lines(bold('on') + bold('e two')), '**one two**'],
  ['one inside another', 'a b c', lines(bold('a ') + both('b') + bold(' c')), '**a *b* c**'],
  ['a format over lines', 'a\n\nb', lines(bold('a'), '', bold('b')), '**a**\n\n**b**'],
  ['stars that would show', '注意：带伞', lines(`${bold('注意：')}带伞`), '<b>注意：</b>带伞'],
  ['a typed list and tag', '- tea #shop', lines(bold('- tea #shop')), '- **tea #shop**'],
  ['headings', 'A\nB\nc', `<h1>${plain('A')}</h1><h2>B</h2><p>c</p>`, '# A\n## B\nc'],
  ['half an address', 'https://a.org/b', lines(`https://a.${bold('org/b')}`), 'https://a.org/b'],
  ['code', '```\na\n```', lines('```', bold('a'), '```'), '```\na\n```'],
  ['only HTML', '', '<p>a <b>b</b></p>', 'a **b**'],
])('a Keep note with %s', async (_, textContent, textContentHtml, text) => {
  const found = await read({ 'a.json': { textContent, textContentHtml } });
  expect(found).toMatchObject({ texts: [text], notices: [] });
});

test('a checklist’s items have formats too', async () => {
  const listContent = [{ text: 'oat milk', textHtml: lines(`${italic('oat')} milk`) }];
  expect((await read({ 'a.json': { listContent } })).texts).toEqual(['- [ ] *oat* milk']);
});

test.each(['a c', 'a', 'a b c'])(
  'formats of other words, “%s”, are named and left out',
  async (words) => {
    const found = await read({ 'a.json': { textContent: 'a b', textContentHtml: bold(words) } });
    expect(found).toMatchObject({
      texts: ['a b'],
      notices: [expect.stringContaining('plain text')],
    });
  },
);
