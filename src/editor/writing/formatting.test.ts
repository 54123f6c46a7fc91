/** @jest-environment jsdom */
import { after, editorOn } from '../../../tests/editor-in-jsdom';
import { cycleHeading, cycleTask, makeLink, toggleCode, toggleStyle } from './formatting';

const commands = {
  bold: (cm) => toggleStyle(cm, 'strong'),
  italic: (cm) => toggleStyle(cm, 'em'),
  code: toggleCode,
  link: (cm) => makeLink(cm),
  heading: cycleHeading,
  task: cycleTask,
};

test.each([
  ['bold', 'a ‸b‸ c', 'a **‸b‸** c'],
  ['bold', 'a‸ b ‸c', 'a **‸b‸** c'],
  ['bold', 'a **‸b‸** c', 'a ‸b‸ c'],
  ['bold', 'a ‸__b__‸ c', 'a ‸b‸ c'],
  ['bold', 'a wo‸rd', 'a **‸word‸**'],
  ['bold', '**wo‸rd**', 'wo‸rd'],
  ['bold', 'a ‸', 'a **‸**'],
  ['bold', 'a **‸**', 'a ‸'],
  ['bold', '**a‸**', '**a**‸'],
  ['bold', '**a ‸**', '**a** ‸'],
  ['bold', '‸- [ ] a\n\n# b‸', '‸- [ ] **a**\n\n# **b**‸'],
  ['italic', '**‸a‸**', '***‸a‸***'],
  ['italic', '***‸a‸***', '**‸a‸**'],
  ['italic', 'a **‸**', 'a ***‸***'],
  ['italic', '‸snake_case‸', '*‸snake_case‸*'],
  ['code', 'a ‸b‸', 'a `‸b‸`'],
  ['code', 'a `‸b‸`', 'a ‸b‸'],
  ['code', '‸a\nb‸', '```\n‸a\nb‸\n```'],
  ['code', 'x\n```js\n‸a\nb‸\n```\ny', 'x\n‸a\nb‸\ny'],
  ['code', '```call Ann today\na‸\n```', 'call Ann today\na‸'],
  ['code', '1. ```js\n   a‸\n   ```', '1. \n   a‸'],
  ['code', '‸', '```\n‸\n```'],
  ['link', '‸a‸', '[a](‸)'],
  ['link', '‸https://example.com‸', '[‸](https://example.com)'],
  ['link', '‸', '[‸]()'],
  ['heading', 'a‸', '# a‸'],
  ['heading', '## a‸', '### a‸'],
  ['heading', '### a‸', 'a‸'],
  ['task', '‸', '- [ ] ‸'],
  ['task', '1. a‸', '1. [ ] a‸'],
  ['task', '- [ ] a‸', '- [x] a‸'],
  ['task', '- [x] ‸a\n\nb‸', '- [x] ‸a\n\n- [ ] b‸'],
  ['task', '```\na‸', '```\na‸'],
])('%s on %j gives %j', (name, before, expected) => {
  expect(after(commands[name], before)).toBe(expected);
});

test.each(Object.keys(commands))(
  '%s retypes none of the text, which a merge would double',
  (name) => {
    const { cm, listener } = editorOn('one ‸two‸ three');
    commands[name](cm);
    const splices = listener.edited.mock.calls.flatMap(([made]) => made);
    expect(splices.length).toBeGreaterThan(0);
    expect(splices.filter(({ remove }) => remove > 0)).toEqual([]);
  },
);
