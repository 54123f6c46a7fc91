import { fitBetween, fitBetweenLines, fitLabels } from './fit-pasted';

test.each([
  ['', '## a', '', '## a'],
  ['x ', '**a** ', 'y', '**a** '],
  ['x ', '## a', '', 'a'],
  ['run ', '```sh\nls -l\n```', ' now', '`ls -l`'],
  ['x ', 'a\n\n- b', '', 'a\n\n- b'],
  ['x ', '| a |\n| --- |', 'y', '\n\n| a |\n| --- |\n\n'],
  ['', '```\na\nb\n```', 'y', '```\na\nb\n```\n\n'],
  ['- ', '- a\n- b', '', 'a\n- b'],
  ['see ', '## 1984. A year', '', '1984. A year'],
  ['| ', '## a\n\n**b** | `c|d`\n', ' | 9 |', 'a<br>**b** \\| `c\\|d`'],
  ['see ', '4. a', '', '4. a'],
  ['2. ', '4. a', '', 'a'],
  ['- ', '4. a\n5. b', '', '\n\n4. a\n5. b'],
])('after %j, %j before %j is %j', (before, markdown, after, fitted) => {
  expect(fitBetween(before, markdown, after)).toBe(fitted);
});

test.each([
  ['| 1 |', '| a |\n| --- |', 'y', '\n| a |\n| --- |\n'],
  ['', '| a |\n| --- |', '', '| a |\n| --- |'],
  ['x', '---\n\na', 'y', '\n---\n\na'],
  ['- x', '- a', '- y', '- a'],
])('under %j, %j over %j is %j', (above, markdown, below, fitted) => {
  expect(fitBetweenLines(above, markdown, below)).toBe(fitted);
});

test('a label that the note defines does not make a link of pasted words', () => {
  const pasted = 'a[1] b[2] c[0][1] `d[1]` [1](https://a.org)\n\n```\ne[1]\n```';
  expect(fitLabels(pasted, '[1]: https://b.org')).toBe(
    'a\\[1] b[2] c\\[0]\\[1] `d[1]` [1](https://a.org)\n\n```\ne[1]\n```',
  );
});
