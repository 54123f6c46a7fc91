/** @jest-environment jsdom */
import fc from 'fast-check';
import { editorOn } from '../../../tests/editor-in-jsdom';
import { splicesBetween } from '../../notes/splice';
import { editLines } from '../writing/line-edits';
import { narrowChange } from './narrow-change';
import { rebase } from './rebase';
import { UndoHistory } from './undo-history';

/** Also checks that each change finds what it says that it removes. */
function apply(text, changes) {
  for (const { at, removed, inserted } of changes) {
    if (at < 0 || at > text.length || !text.startsWith(removed, at)) {
      throw new Error(`${JSON.stringify(text)} has no ${JSON.stringify(removed)} at ${at}`);
    }
    text = text.slice(0, at) + inserted + text.slice(at + removed.length);
  }
  return text;
}

function scene(marked) {
  const editor = editorOn(marked);
  const { cm, binding } = editor;
  return {
    ...editor,
    mine(text) {
      const [{ at, remove, insert }] = splicesBetween(binding.text, text);
      cm.replaceRange(insert, cm.posFromIndex(at), cm.posFromIndex(at + remove));
    },
    theirs: (text) =>
      binding.update(text, { splices: splicesBetween(binding.text, text), undoable: false }),
    undo: () => (cm.undo(), binding.text),
    redo: () => (cm.redo(), binding.text),
  };
}

test('my steps on lines 2 and 6 are undone and redone after another edit to line 6', () => {
  const { mine, theirs, undo, redo, shown } = scene('1\n2\n3\n4\n5\n6');
  mine('1\n2 mine\n3\n4\n5\n6');
  mine('1\n2 mine\n3\n4\n5\n6 too');
  theirs('1\n2 mine\n3\n4\n5\n6 too theirs');
  undo();
  expect(shown()).toBe('1\n2 mine\n3\n4\n5\n6‸ theirs');
  expect([undo(), undo()]).toEqual(Array(2).fill('1\n2\n3\n4\n5\n6 theirs'));
  theirs('0\n1\n2\n3\n4\n5\n6 theirs');
  redo();
  expect(redo()).toBe('0\n1\n2 mine\n3\n4\n5\n6 too theirs');
});

test.each([
  ['words put among mine stay', 'a', 'a one two', 'a one new two', 'anew '],
  ['a word of mine that they corrected stays whole', '.', '.my helo', '.my hello', '.hello'],
  ['so does one with a new end', '.', '.my cat', '.my car', '.car'],
  ['or a new start', '.', '.cat sat', '.bat sat', '.bat'],
  ['letters that only follow mine do not keep them', 'a', 'aX', 'aXY', 'aY'],
  ['a script without spaces keeps just their letters', '', '今日は', '今日私は', '私'],
  ['what I removed comes back beside theirs', 'a old z', 'a z', 'start a z', 'start a old z'],
  ['what I replaced comes back before theirs', 'old', 'new', 'new more', 'old more'],
  ['what they removed stays away', 'a b', 'a b c d', 'a d', 'a '],
])('undo: %s', (_name, start, own, other, expected) => {
  const { mine, theirs, undo, redo } = scene(start);
  mine(own);
  theirs(other);
  expect([undo(), redo()]).toEqual([expected, other]);
});

test('a step that others have wholly removed is passed over', () => {
  const { mine, theirs, undo } = scene('a');
  mine('b a');
  mine('b a c');
  theirs('b a');
  expect(undo()).toBe('a');
});

test('steps survive edits made above and below them while the note was closed', () => {
  const { mine, undo, binding } = scene('top\nkeep\nold middle\nalso\nend');
  mine('top\nkeep\nmiddle\nalso\nend');
  mine('top\nkeep\nmiddle mine\nalso\nend');
  binding.open('second', 'other');
  binding.open('first', 'ignored');
  binding.update('new\ntop!\nkeep\nmiddle mine\nalso\nend!');
  undo();
  expect(undo()).toBe('new\ntop!\nkeep\nold middle\nalso\nend!');
});

test('undoing an edit of many lines leaves their words on their line', () => {
  const lines = Array.from({ length: 600 }, (_, index) => `line ${index}`);
  const { cm, binding, listener, theirs, undo, redo } = scene(lines.join('\n'));
  editLines(
    cm,
    lines.map((_, line) => ({ line, at: 0, remove: 4, insert: 'row' })),
  );
  theirs(binding.text.replace(' 300', ' 300 theirs'));
  const edited = binding.text;
  expect(undo()).toBe(lines.join('\n').replace(' 300', ' 300 theirs'));
  // Each splice costs a copy of the note.
  expect(listener.edited.mock.lastCall[0]).toHaveLength(1);
  expect(redo()).toBe(edited);
});

test('a patch of mine that came together with one of theirs is not undone as mine', () => {
  const { binding, undo } = scene('[ ] a');
  binding.update('[x] a theirs', { splices: [{ at: 1, remove: 1, insert: 'x' }], undoable: true });
  expect(undo()).toContain('theirs');
});

test('undo and redo bring back the selection', () => {
  const { cm, shown } = scene('a ‸word‸ b');
  cm.replaceSelection('x');
  cm.setCursor(0, 0);
  cm.undo();
  expect(shown()).toBe('a ‸word‸ b');
  cm.redo();
  expect(shown()).toBe('a x‸ b');
});

test('typing is one step until a pause, a move of the caret or another kind of change', () => {
  let now = 0;
  let length = 0;
  const history = new UndoHistory(() => now);
  const type = (inserted, origin = '+input', caret = length) =>
    history.addOwn([{ at: length++, removed: '', inserted }], origin, caret, length);
  type('a');
  type('b');
  now += 2000;
  type('c');
  type('d', '+input', 0);
  type('e', 'paste');
  type('f', 'paste');
  type('g', '*compose');
  now += 2000;
  type('h', '*compose');
  const steps = Array.from({ length: 7 }, () => history.take('undo')?.changes[0].removed);
  expect(steps).toEqual(['gh', 'f', 'e', 'd', 'c', 'ab', undefined]);
});

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((list) => list.join(''));
const editOf = (...pieces) =>
  fc.record({ at: fc.nat(40), length: fc.nat(8), inserted: textOf(...pieces) });

function changeIn(text, { at, length, inserted }) {
  at %= text.length + 1;
  return { at, removed: text.slice(at, at + length), inserted };
}

test('a narrowed change gives the same text', () => {
  const lines = textOf('a\n', 'b\n', 'c\n', '\n', 'd');
  const property = fc.property(lines, lines, (removed, inserted) => {
    expect(apply(`<${removed}>`, narrowChange({ at: 1, removed, inserted }))).toBe(`<${inserted}>`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('two lists of changes give one text in either order', () => {
  const start = 'one two\nthree four';
  const edits = fc.array(editOf('a', 'b', ' ', '\n'), { maxLength: 4 });
  const changesOf = (list, text = start) =>
    list.map((edit) => {
      const change = changeIn(text, edit);
      text = apply(text, [change]);
      return change;
    });
  const property = fc.property(edits, edits, (own, other) => {
    const [mine, theirs] = [changesOf(own), changesOf(other)];
    const [mineLater, theirsLater] = rebase(mine, theirs);
    expect(apply(start, [...mine, ...theirsLater])).toBe(apply(start, [...theirs, ...mineLater]));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('undoing everything removes all that I typed, and nothing that they did', () => {
  // None of these is a letter of a spaced script, so no word of mine is kept for being corrected.
  const action = fc.oneof(
    fc.tuple(fc.constant('mine'), editOf('-', '=')),
    fc.tuple(fc.constant('theirs'), editOf('甲', '乙', '丙')),
    fc.tuple(fc.constantFrom('undo', 'redo')),
  );
  const property = fc.property(fc.array(action, { maxLength: 30, size: 'max' }), (actions) => {
    const history = new UndoHistory();
    let text = '.,;:!?';
    let theirLetters = 0;
    const take = (direction) => {
      const step = history.take(direction);
      text = apply(text, step?.changes ?? []);
      return step;
    };
    for (const [kind, edit] of actions) {
      if (!edit) {
        take(kind);
        continue;
      }
      const change = changeIn(text, edit);
      text = apply(text, [change]);
      if (kind === 'mine') history.addOwn([change], '', 0, 0);
      else {
        history.addOthers([change]);
        theirLetters += change.inserted.length - (change.removed.match(/[甲乙丙]/g)?.length ?? 0);
      }
    }
    while (take('undo'));
    expect(text).not.toMatch(/[-=]/);
    expect(text.match(/[甲乙丙]/g) ?? []).toHaveLength(theirLetters);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
