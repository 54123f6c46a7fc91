/** @jest-environment jsdom */
import fc from 'fast-check';
import { editorOn } from '../../../tests/editor-in-jsdom';
import { applySplices, splitsPair } from '../../notes/splice';
import { NOTE_LIMIT_BYTES } from '../../notes/text';

function patch(binding, splices, undoable = false) {
  binding.update(applySplices(binding.text, splices), { splices, undoable });
}

test('the reported splices rebuild the document through any typing, undo and patches', () => {
  const pieces = fc.array(fc.constantFrom('a', 'bc', '\n', '\n\n', '😀', '😁'), { maxLength: 4 });
  const step = fc.record({
    kind: fc.constantFrom('type', 'type', 'undo', 'redo', 'remote', 'undoable'),
    at: fc.nat(30),
    length: fc.nat(5),
    insert: pieces.map((list) => list.join('')),
  });
  const { cm, binding, listener } = editorOn('');
  let notes = 0;
  const property = fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
    let text = 'one\ntwo\n\nthree\nfour';
    binding.open(`note ${notes++}`, text);
    listener.edited.mockImplementation((splices) => (text = applySplices(text, splices)));
    for (const { kind, at, length, insert } of steps) {
      if (kind === 'undo' || kind === 'redo') cm[kind]();
      else if (kind === 'type')
        cm.replaceRange(insert, cm.posFromIndex(at), cm.posFromIndex(at + length));
      else if (
        at + length <= text.length &&
        !splitsPair(text, at) &&
        !splitsPair(text, at + length)
      ) {
        const splices = [{ at, remove: length, insert }];
        text = applySplices(text, splices);
        patch(binding, splices, kind === 'undoable');
      }
      expect([cm.getValue(), binding.text, text.toWellFormed()]).toEqual([text, text, text]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('replacing half of an emoji is reported as the whole one', () => {
  const { cm, listener } = editorOn('a😀');
  cm.replaceRange('😁'[1], { line: 0, ch: 2 }, { line: 0, ch: 3 });
  expect(listener.edited).toHaveBeenCalledWith([{ at: 1, remove: 2, insert: '😁' }], 'a😁');
});

test('line ends and lone surrogates are normalised', () => {
  const { cm, binding } = editorOn('');
  cm.replaceSelection('a\r\nb\rc\ud800');
  expect([cm.getValue(), binding.text]).toEqual(['a\nb\nc\ufffd', 'a\nb\nc\ufffd']);
});

test.each([
  ['a‸', { at: 1, remove: 0, insert: '\nb' }, 'a‸\nb'],
  ['a‸b‸c', { at: 1, remove: 0, insert: 'x' }, 'ax‸b‸c'],
  ['a‸b‸c', { at: 2, remove: 0, insert: 'x' }, 'a‸b‸xc'],
  ['ab‸c', { at: 0, remove: 1, insert: 'x\ny' }, 'x\nyb‸c'],
  ['a\n‸', { at: 2, remove: 0, insert: 'task\n' }, 'a\ntask\n‸'],
  ['a\n‸', { at: 2, remove: 0, insert: 'x' }, 'a\n‸x'],
  ['ab‸cd', { at: 1, remove: 2, insert: '' }, 'a‸d'],
])('a patch leaves the selection of %j on its text', (before, splice, expected) => {
  const { binding, listener, shown } = editorOn(before);
  patch(binding, [splice]);
  expect(shown()).toBe(expected);
  expect(listener.edited).not.toHaveBeenCalled();
});

test('undo passes over a remote patch, and takes back an undoable one', () => {
  const { cm, binding } = editorOn('one‸\ntwo\nthree');
  cm.replaceSelection('!');
  patch(binding, [{ at: 14, remove: 0, insert: ' remote' }]);
  patch(binding, [{ at: 8, remove: 0, insert: ' ticked' }], true);
  cm.undo();
  expect(binding.text).toBe('one!\ntwo\nthree remote');
  cm.undo();
  cm.undo();
  expect(binding.text).toBe('one\ntwo\nthree remote');
});

test('a patch that does not lead to the text is set aside', () => {
  const { cm, binding } = editorOn('one');
  binding.update('one two', { splices: [{ at: 0, remove: 0, insert: 'x' }], undoable: false });
  expect(cm.getValue()).toBe('one two');
});

test.each([
  [20, 'first'],
  [21, 'first!'],
])('after opening %i other notes, undo gives %j', (count, expected) => {
  const { cm, binding } = editorOn('first‸');
  cm.replaceSelection('!');
  for (let index = 0; index < count; index++) binding.open(`other ${index}`, 'other');
  cm.undo();
  expect(binding.text).toBe('other');
  binding.open('first', 'first!');
  cm.undo();
  expect(binding.text).toBe(expected);
});

test('the limit counts bytes, and never refuses a deletion or a patch', () => {
  const { cm, binding, listener } = editorOn(`‸${'é'.repeat(NOTE_LIMIT_BYTES / 2 - 1)}`);
  cm.replaceSelection('a');
  cm.replaceSelection('é');
  expect(listener.refused).toHaveBeenCalledTimes(1);
  expect(binding.text.slice(0, 2)).toBe('aé');
  expect(binding.text).toHaveLength(NOTE_LIMIT_BYTES / 2);
  patch(binding, [{ at: 0, remove: 0, insert: 'merged' }]);
  cm.replaceRange('', { line: 0, ch: 0 }, { line: 0, ch: 1 });
  expect(binding.text.slice(0, 7)).toBe('ergedaé');
});
