/** @jest-environment jsdom */
import { after, editorOn } from '../../../tests/editor-in-jsdom';
import { addColumn, pressInTable, removeColumn } from './tables';

const HEAD = '| a | b |\n|---|:-:|\n';

test.each([
  ['Tab', '| a‸ | b |\n|-|-|', '| a | ‸b‸ |\n|-|-|'],
  ['Tab', '‸| a | b |\n|-|-|', '| ‸a‸ | b |\n|-|-|'],
  ['Tab', '| a | b‸ |\n|-|-|\n| 1 | 2 |', '| a | b |\n|-|-|\n| ‸1‸ | 2 |'],
  ['Tab', `${HEAD}| 1 | 2‸ |\n\nend`, `${HEAD}| 1 | 2 |\n| ‸ |  |\n\nend`],
  ['Tab', `${HEAD}| 1‸`, `${HEAD}| 1 | ‸ |`],
  ['Tab', `${HEAD}| [[x‸|y]] \\| | 2 |`, `${HEAD}| [[x|y]] \\| | ‸2‸ |`],
  ['Shift-Tab', `${HEAD}| 1‸ | 2 |`, '| a | ‸b‸ |\n|---|:-:|\n| 1 | 2 |'],
  ['Shift-Tab', `${HEAD}| 1 | 2‸ |`, `${HEAD}| ‸1‸ | 2 |`],
  ['Enter', `${HEAD}| ‸1‸ | 2 |\n| 3 | 4 |`, `${HEAD}| 1 | 2 |\n| ‸ |  |\n| 3 | 4 |`],
  ['Enter', '| a‸ | b |\n|-|-|', '| a | b |\n|-|-|\n| ‸ |  |'],
  ['Enter', '> a | b\n> -|-‸', '> a | b\n> -|-\n> | ‸ |  |'],
  ['Enter', `${HEAD}| 1 | 2 |\n| ‸ |  |`, `${HEAD}| 1 | 2 |\n\n‸`],
  ['Enter', '> a | b\n> -|-\n> | ‸ |  |', '> a | b\n> -|-\n>\n> ‸'],
])('%s on %j gives %j', (key, before, expected) => {
  expect(after((cm) => pressInTable(cm, key), before)).toBe(expected);
});

test.each([`‸${HEAD}`, `${HEAD}words‸`, `${HEAD}| ‸1 | 2 |\n| 3‸ | 4 |`, '```\n| a‸ |\n|-|'])(
  'Enter is as anywhere else on %j',
  (text) => expect(pressInTable(editorOn(text).cm, 'Enter')).toBe(false),
);

test.each([
  [
    (cm) => addColumn(cm, 'after'),
    `${HEAD}| 1‸ | 2 |`,
    '| a | ‸ | b |\n|---| --- |:-:|\n| 1 |  | 2 |',
  ],
  [(cm) => addColumn(cm, 'before'), 'a‸ | b\n-|-\n1', '| ‸ | a | b |\n| --- | -|- |\n|  | 1 |  |'],
  [removeColumn, `${HEAD}| 1‸ | 2 |\n| 3 |`, '| b |\n|:-:|\n| 2‸ |\n|  |'],
  [removeColumn, 'a | b‸\n-|-\n1 | 2', '| a‸ |\n| -|\n| 1 |'],
])('a column command is one step of undo: %# %j', (command, before, expected) => {
  const { cm, shown } = editorOn(before);
  cm.operation(() => command(cm));
  expect(shown()).toBe(expected);
  cm.undo();
  expect(shown()).toBe(before);
});

test('a column command says why it cannot act', () => {
  expect(addColumn(editorOn('words‸').cm, 'after')).toMatch(/in a table/);
  expect(removeColumn(editorOn('| a‸ |\n|-|').cm)).toMatch(/only column/);
});
