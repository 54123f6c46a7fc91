import { editVersion, typedVersion } from './edit';
import { narrowSplices } from './narrow';

/** How many characters get new labels when all of `before` is replaced by `after`. */
function retyped(before, after) {
  const base = typedVersion(before, { writer: 'origin', rank: 0 });
  const splice = { at: 0, remove: before.length, insert: after };
  const { runs, text } = editVersion(base, [splice], { writer: 'paster', rank: 1 });
  expect(text).toBe(after);
  let at = 0;
  return runs.flatMap(({ writer, length }) => {
    at += length;
    return writer === 'paster' ? text.slice(at - length, at) : [];
  });
}

test.each([
  ['nothing', 'one\ntwo', 'one\ntwo', []],
  ['a whole word', 'The fare is 900.', 'The fare is 950.', ['950.']],
  ['a line put between', 'one\ntwo\n', 'one\nnew\ntwo\n', ['new\n']],
  ['lines that shift', 'a 1\nb 2\nc 3', 'z 0\na 1\nb 2', ['z 0\n']],
  ['repeated lines', 'x\nx\nold one\nx\nx', 'x\nx\nnew one\nx\nx', ['new']],
  ['a Chinese character', '周一在北京开会', '周五在北京开会', ['五']],
  ['a table cell', '|Bus|900|', '|Bus|950|', ['950']],
  [
    'unrelated text whole',
    'Feed the cat at noon',
    'Trains leave every hour now',
    ['Trains leave every hour now'],
  ],
])('a replacement retypes %s', (_name, before, after, expected) => {
  expect(retyped(before, after)).toEqual(expected);
});

test.each([
  ['distinct lines', (index) => `Item ${index} is old today\n`],
  ['equal lines', () => 'It is old today\n'],
  ['one line', () => 'It is old today. '],
  ['paragraphs', (index) => `Item ${index} is old today\n\nKeep this\n\n`],
])('replacing 20,000 matches in %s retypes only the matches', (_name, piece) => {
  const before = Array.from({ length: 20_000 }, (_, index) => piece(index)).join('');
  const typed = retyped(before, before.replaceAll('old', 'brand new'));
  expect([typed.length, [...new Set(typed)]]).toEqual([20_000, ['brand new']]);
});

test('too many changes for the editor to take one by one come as one splice', () => {
  const before = 'a old\n'.repeat(501);
  expect(narrowSplices('a old\nb old', 'a new\nb new')).toHaveLength(2);
  expect(narrowSplices(before, before.replaceAll('old', 'new'))).toHaveLength(1);
});
