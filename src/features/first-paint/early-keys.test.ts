import { earlyEdit } from './early-keys';
import { applySplices } from '../../notes/splice';

const after = (shown, typed, text, from = 0) => {
  const edit = earlyEdit({ text: shown, from }, typed, text);
  return applySplices(text, edit ? [edit] : []);
};

test('over a current snapshot, the edit applies where it was made', () => {
  expect(after('two three', 'two 3', 'one two three four', 4)).toBe('one two 3 four');
});

test('over a stale snapshot, typed words go in after the same words, and nothing is removed', () => {
  expect(after('old line', 'old NEW', 'first\nold row, longer')).toBe('first\nold NEWrow, longer');
  expect(after('old text', '', 'newer text')).toBe('newer text');
});

test('with no place to be found, typed words go on a line of their own at the end', () => {
  expect(after('gone', 'gone!', 'other')).toBe('other\n!');
  expect(after('', 'hello', '# Day\n\n')).toBe('# Day\n\nhello');
  expect(after('', 'hello', '')).toBe('hello');
});
