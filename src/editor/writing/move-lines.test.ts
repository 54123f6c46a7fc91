/** @jest-environment jsdom */
import { after, editorOn } from '../../../tests/editor-in-jsdom';
import { editVersion, typedVersion } from '../../notes/crdt/edit';
import { mergeVersions } from '../../notes/crdt/merge';
import { NOTE_LIMIT_BYTES } from '../../notes/text';
import { Folds } from '../folding/folds';
import { moveLines } from './move-lines';

const up = (cm) => moveLines(cm, -1, new Folds(cm));
const down = (cm) => moveLines(cm, 1, new Folds(cm));

test.each([
  ['a‸\nb', 'b\na‸'],
  ['a‸\n\nb', '\na‸\nb'],
  ['‸a\nb‸\nc\nd', 'c\n‸a\nb‸\nd'],
  ['- a‸\n  - x\n    more\n- b\n  - y\nend', '- b\n  - y\n- a‸\n  - x\n    more\nend'],
  ['- a‸\n\n  words\n\n- b', '- b\n\n- a‸\n\n  words'],
  ['- a\n  - x‸\n  - y\n- b', '- a\n  - y\n  - x‸\n- b'],
  ['- a\n  - x‸\n- b\n  - y', '- a\n- b\n  - x‸\n  - y'],
  ['> - a‸\n>   - x\n> - b', '> - b\n> - a‸\n>   - x'],
  ['- a‸\n# Done\n- b', '# Done\n- a‸\n- b'],
  ['1. a‸\n   - x\n2. b\n3. c', '1. b\n2. a‸\n   - x\n3. c'],
  ['5. a‸\n6. b', '5. b\n6. a‸'],
  ['1. ‸a\n2. b‸\n3. c', '1. c\n2. ‸a\n3. b‸'],
  ['1. a‸\n1. b', '1. b\n1. a‸'],
  ['3. May‸\n17. June', '17. June\n3. May‸'],
  [
    '1. a\n   1. w\n   2. x‸\n2. b\n   1. y\n   2. z',
    '1. a\n   1. w\n2. b\n   1. x‸\n   2. y\n   3. z',
  ],
  ['a‸\n```\n- b\n```', '```\n- b\n```\na‸'],
  ['```‸\nx\n```\na', 'a\n```‸\nx\n```'],
  ['```\n- x‸\n  y\n```', '```\n  y\n- x‸\n```'],
  ['|a|\n|-|\n|1‸|\n|2|', '|a|\n|-|\n|2|\n|1‸|'],
])('down from %j gives %j, and up takes it back', (before, expected) => {
  expect(after(down, before)).toBe(expected);
  expect(after(up, expected)).toBe(before);
});

test('children go further in under a wider number', () => {
  expect(after(down, '9. a‸\n   - x\n10. b')).toBe('9. b\n10. a‸\n    - x');
});

test.each([
  [up, 'a‸\nb'],
  [down, 'a\nb‸'],
  [up, '- a\n  - x‸'],
  [up, '---\nkey: 1\n---\na‸'],
  [down, '---‸\nkey: 1\n---\na'],
  [up, '|a|\n|-|\n|1‸|'],
  [down, '```\nx‸\n```\na'],
])('at an edge nothing moves: %# %j', (move, text) => expect(after(move, text)).toBe(text));

test.each(['- a\n  - ‸x\n- b\n- c\n- d‸\n- e', '- a\n  - ‸x\n- b\n  - y‸\n  - z'])(
  'a selection from a child into later items loses no line: %j',
  (text) => {
    const linesOf = (marked) => marked.replaceAll('‸', '').split('\n').sort();
    for (const move of [up, down]) expect(linesOf(after(move, text))).toEqual(linesOf(text));
  },
);

test('a move with its renumbering is one step of undo', () => {
  const { cm, shown } = editorOn('1. a‸\n2. b\n3. c');
  cm.operation(() => down(cm));
  cm.operation(() => down(cm));
  cm.undo();
  expect(shown()).toBe('1. b\n2. a‸\n3. c');
});

test('a note too full to take the copy keeps its line', () => {
  const text = `first line\nsecond\n${`${'x'.repeat(99_999)}\n`.repeat(60)}`.slice(
    0,
    NOTE_LIMIT_BYTES,
  );
  const { cm, listener } = editorOn(`‸${text}`);
  cm.operation(() => down(cm));
  expect(listener.refused).toHaveBeenCalled();
  expect(cm.getValue() === text).toBe(true);
});

test.each([
  [down, '1. milk‸\n   - oat\n2. eggs', 'oat', '1. eggs\n2. milk\n   - oat too'],
  [down, '1. milk‸\n   - oat\n2. eggs', 'eggs', '1. eggs too\n2. milk\n   - oat'],
  [up, '- milk\n- eggs‸', 'eggs', '- eggs too\n- milk'],
  [up, '- milk\n- eggs‸', 'milk', '- eggs\n- milk too'],
])('words added on another device follow their line: %# %j', (move, marked, word, expected) => {
  const { cm, listener } = editorOn(marked);
  const base = typedVersion(cm.getValue(), { writer: 'o', rank: 1 });
  cm.operation(() => move(cm));
  const moved = editVersion(base, listener.edited.mock.calls[0][0], { writer: 'a', rank: 2 });
  const added = { at: base.text.indexOf(word) + word.length, remove: 0, insert: ' too' };
  const edited = editVersion(base, [added], { writer: 'b', rank: 2 });
  expect(mergeVersions(moved, edited).text).toBe(expected);
  expect(mergeVersions(edited, moved).text).toBe(expected);
});
