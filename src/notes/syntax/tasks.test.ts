import { applySplices } from '../splice';
import { frontMatterOf } from './passages';
import { findTasks, toggleTask } from './tasks';

const labels = (text) => findTasks(text).map((task) => task.label);

test('finds the position, state and label of each task', () => {
  expect(findTasks('Shop\n- [ ] milk\n1. [X] **eggs** ')).toEqual([
    { at: 7, box: '[ ]', done: false, label: 'milk' },
    { at: 19, box: '[X]', done: true, label: '**eggs**' },
  ]);
});

test.each([
  ['nested by spaces and tabs', '- [ ] a\n    - [ ] b\n\t\t* [ ] c', ['a', 'b', 'c']],
  ['in a quote', '> - [ ] a\n> > + [x] b', ['a', 'b']],
  ['with no label yet', '- [ ]', ['']],
  ['not in a fence', '```\n- [ ] no\n```\n- [ ] a', ['a']],
  ['not in a longer fence', '````\n```\n- [ ] no\n````\n- [ ] a', ['a']],
  ['not in a fence inside an item', '- ~~~\n  - [ ] no\n- [ ] a', ['a']],
  ['after a quote that left its fence open', '> ```\n> - [ ] no\n\n- [ ] a', ['a']],
  ['not in indented code', 'text\n\n    - [ ] no\n\n- [ ] a', ['a']],
  ['not in a comment', '<!--\n- [ ] no\n\n- [ ] no\n-->\n- [ ] a', ['a']],
  ['not in front matter or maths', '---\na:\n- [ ] no\n---\n$$\n- [x] no\n$$', []],
  ['after a stray $$', '$$\n- [ ] a\n\n$$', ['a']],
  ['not a link or a bare box', '- [x](https://example.com)\n\n[ ] no\n- [] no', []],
])('tasks %s', (_name, text, expected) => {
  expect(labels(text)).toEqual(expected);
});

test.each([
  ['- [ ] a', '- [x] a'],
  ['- [X] a', '- [ ] a'],
  ['- [xx] a', '- [ ] a'],
  ['- [  ] a', '- [x] a'],
  ['- [ x] a', '- [ ] a'],
])('toggles %j to %j', (text, expected) => {
  expect(applySplices(text, toggleTask(findTasks(text)[0]))).toBe(expected);
});

test.each([
  ['a time', '---\n10:30 Standup\n- [ ] a\n---\n'],
  ['an address', '---\nhttps://example.com\n- [ ] a\n---\n'],
  ['prose', '---\nNote: call Ann\n\nShe is back on Monday.\n- [ ] a\n---\n'],
])('lines between two rules are not front matter if they hold %s', (_, text) => {
  expect(frontMatterOf(text)).toBe('');
  expect(labels(text)).toEqual(['a']);
});

test('front matter may hold lists, comments and wrapped values', () => {
  const matter = '---\nid:7\n# note\n\nto:\n- a\nsum: >\n  long words\nlist: [\n  b\n]\n---';
  expect(frontMatterOf(`${matter}\nText`)).toBe(matter);
});
