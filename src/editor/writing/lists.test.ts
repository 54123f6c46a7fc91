/** @jest-environment jsdom */
import { after, editorOn } from '../../../tests/editor-in-jsdom';
import { indent, newLine, outdent } from './lists';

test.each([
  ['- [x] a‸', '- [x] a\n- [ ] ‸'],
  ['* [xx] a‸', '* [xx] a\n* [ ] ‸'],
  ['1. a‸', '1. a\n2. ‸'],
  ['3) [ ] a‸', '3) [ ] a\n4) [ ] ‸'],
  ['8. a‸\n   - x\n9. b\n\ntext\n1. c', '8. a\n9. ‸\n   - x\n10. b\n\ntext\n1. c'],
  ['- a‸b', '- a\n- ‸b'],
  ['‸- a', '\n‸- a'],
  ['- a\n- ‸', '- a\n\n‸'],
  ['- a\n- [ ] ‸', '- a\n\n‸'],
  ['- a\n  - ‸', '- a\n- ‸'],
  ['1. a\n   - ‸', '1. a\n2. ‸'],
  ['1. a\n   - x\n   - ‸\n2. b', '1. a\n   - x\n2. ‸\n3. b'],
  ['- [x] a\n  1. ‸\n  2. y', '- [x] a\n- [ ] ‸\n  1. y'],
  ['> 1) a\n>    - [ ] ‸', '> 1) a\n> 2) ‸'],
  ['> a‸', '> a\n> ‸'],
  ['> a <!-- b -->‸', '> a <!-- b -->\n\n‸'],
  ['> - a‸', '> - a\n> - ‸'],
  ['> a\n> ‸', '> a\n\n‸'],
  ['```\n  - a‸', '```\n  - a\n  ‸'],
  ['```\n> a‸', '```\n> a\n‸'],
  ['- - -‸', '- - -\n‸'],
  ['- a ‸gone‸', '- a \n- ‸'],
  ['text‸', 'text\n‸'],
])('Enter on %j gives %j', (before, expected) => {
  expect(after(newLine, before)).toBe(expected);
});

test.each([
  ['- a\n- b‸', '- a\n  - b‸'],
  ['- a\n- b‸\n  - child\n- c', '- a\n  - b‸\n    - child\n- c'],
  ['1. a\n2. b‸\n3. c', '1. a\n   1. b‸\n2. c'],
  ['1. a\n   1. b\n2. c‸', '1. a\n   1. b\n   2. c‸'],
  ['- a\n\t- b\n\t- c‸', '- a\n\t- b\n\t\t- c‸'],
  ['> - a\n> - b‸', '> - a\n>   - b‸'],
  ['- a\n- ‸b\n- c‸', '- a\n  - ‸b\n  - c‸'],
  ['o‸ne\n\ntwo‸', '\to‸ne\n\n\ttwo‸'],
])('Tab on %j gives %j, and Shift+Tab takes it back', (before, expected) => {
  expect(after(indent, before)).toBe(expected);
  expect(after(outdent, expected)).toBe(before);
});

test('Tab outside a list types a tab', () => {
  expect(after(indent, 'a‸b')).toBe('a\t‸b');
});

test('a list keeps the number that it starts from', () => {
  expect(after(newLine, '5. a‸\n6. b')).toBe('5. a\n6. ‸\n7. b');
});

test.each([
  ['dates', newLine, '1. May‸\n17. June\n3. October', '1. May\n2. ‸\n17. June\n3. October'],
  ['a year', newLine, '1. a‸\n2. b\n\n1989. A year', '1. a\n2. ‸\n3. b\n\n1989. A year'],
  ['a quote', newLine, '1. a‸\n> 2. quoted', '1. a\n2. ‸\n> 2. quoted'],
  ['code', newLine, '- a\n  1. b‸\n  ```\n  2. c', '- a\n  1. b\n  2. ‸\n  ```\n  2. c'],
  ['a date that is indented', indent, '1. May\n17. June‸', '1. May\n   17. June‸'],
  ['code that is outdented', outdent, '```\n1. a\n   1. b‸', '```\n1. a\n1. b‸'],
])('renumbering leaves the numbers of %s', (_name, command, before, expected) => {
  expect(after(command, before)).toBe(expected);
});

test('indenting thousands of lines is one edit and one undo', () => {
  const text = `${'- item\n'.repeat(2000)}- item`;
  const { cm, listener } = editorOn(`‸${text}‸`);
  indent(cm);
  expect(cm.getValue()).toBe(text.replace(/^/gm, '  '));
  expect(listener.edited.mock.calls.flatMap(([splices]) => splices)).toHaveLength(1);
  cm.undo();
  expect(cm.getValue()).toBe(text);
});
