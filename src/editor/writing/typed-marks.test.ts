/** @jest-environment jsdom */
import { editorOn } from '../../../tests/editor-in-jsdom';
import { takeReplayedText } from '../replayed-input';
import { pressInTable } from './tables';
import { handleTypedMarks } from './typed-marks';

function typing(marked, keys, first) {
  const editor = editorOn(marked);
  handleTypedMarks(editor.cm);
  takeReplayedText(editor.cm);
  first?.(editor.cm);
  for (const data of keys) {
    const init = { data, inputType: 'insertText', cancelable: true };
    editor.cm.getInputField().dispatchEvent(new InputEvent('beforeinput', init));
  }
  return editor;
}

test.each([
  ['a ‸b‸ c', '**', 'a **‸b‸** c'],
  ['a ‸b‸ c', '[[', 'a [[‸b‸]] c'],
  ['a ‸b ‸c', '`', 'a `‸b‸` c'],
  ['‸- [ ] a\n\n# b‸', '==', '- [ ] ==‸a==\n\n# ==b‸=='],
  ['‸a\nb‸', '(', '(‸a\nb‸)'],
  ['a‸ ‸b', '_', 'a_‸b'],
  ['a ‸b‸', 'x', 'a x‸'],
  ['‸', '[] a', '- [ ] a‸'],
  ['‸', '[ ] a', '- [ ] a‸'],
  ['> 1. ‸a', '[] ', '> 1. [ ] ‸a'],
  ['‸', '- [ ] a', '- [ ] a‸'],
  ['int‸', '[] a', 'int[] a‸'],
  ['```\n‸', '[] ', '```\n[] ‸'],
])('on %j, typing %j gives %j', (before, keys, expected) => {
  expect(typing(before, keys).shown()).toBe(expected);
});

test.each([
  ['‸', '[] ', '[] ‸'],
  ['‸a‸', '*', '‸a‸'],
])('on %j, one undo after %j leaves %j', (before, keys, expected) => {
  const { cm, shown } = typing(before, keys);
  cm.undo();
  expect(shown()).toBe(expected);
});

test('a mark replaces the words of a cell that Tab has selected', () => {
  const { shown } = typing('| tea‸ | $12 |\n|-|-|', '$15', (cm) => pressInTable(cm, 'Tab'));
  expect(shown()).toBe('| tea | $15‸ |\n|-|-|');
});
