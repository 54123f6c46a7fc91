/** @jest-environment jsdom */
import { editorOn } from '../../../tests/editor-in-jsdom';
import { colourCode } from '../drawing/code-colours';
import { indent, newLine } from '../writing/lists';
import { moveLines } from '../writing/move-lines';
import { attachFolding } from './attach-folding';

function folded(marked) {
  const editor = editorOn(marked);
  const { cm } = editor;
  const folds = attachFolding(cm, new AbortController().signal);
  cm.operation(() => folds.toggleAtCaret());
  const inView = () =>
    cm
      .getValue()
      .split('\n')
      .filter((_, line) => !cm.findMarksAt({ line, ch: 0 }).some((mark) => mark.collapsed))
      .join('\n');
  return { ...editor, folds, inView };
}

const NOTE = 'top\n## A‸\none\n### Deep\ntwo\n\n## B\nthree';
const TEXT = NOTE.replace('‸', '');
const FOLDED = 'top\n## A\n\n## B\nthree';

test.each([
  [NOTE, FOLDED],
  ['# A\n```\n# no‸\n```\n# B', '# A\n# B'],
  ['A‸\n==\none\n\nB\n==', 'A\n==\n\nB\n=='],
  ['- a\n  - x‸\n  - y\n- b', '- a\n- b'],
  ['- a\n  - x‸\n    - y\n- b', '- a\n  - x\n- b'],
  ['plain‸\nwords', 'plain\nwords'],
])('folding %j leaves %j in view, and again shows it all', (marked, expected) => {
  const { cm, folds, inView, listener } = folded(marked);
  expect(inView()).toBe(expected);
  cm.operation(() => folds.toggleAtCaret());
  expect(inView()).toBe(marked.replace('‸', ''));
  expect(listener.edited).not.toHaveBeenCalled();
});

test.each([
  ['delCharAfter', { line: 1, ch: 4 }],
  ['delGroupAfter', { line: 1, ch: 4 }],
  ['delCharBefore', { line: 5, ch: 0 }],
])('%s at the edge of a fold only opens it', (command, caret) => {
  const { cm, binding, inView } = folded(NOTE);
  cm.setCursor(caret);
  cm.execCommand(command);
  expect([inView(), binding.text]).toEqual([TEXT, TEXT]);
});

test.each([
  ['everything', (cm) => cm.execCommand('selectAll')],
  [
    'across it',
    (cm) => cm.setSelection({ line: 0, ch: 0 }, { line: 6, ch: 0 }, { origin: '+move' }),
  ],
  ['a match in it', (cm) => cm.setSelection({ line: 4, ch: 0 }, { line: 4, ch: 3 })],
])('selecting %s opens a fold', (_name, select) => {
  const { cm, inView } = folded(NOTE);
  select(cm);
  expect(inView()).toBe(TEXT);
});

test('the caret passes over a fold, and typing in its heading leaves it closed', () => {
  const { cm, inView } = folded(NOTE);
  cm.replaceSelection('h', 'end', '+input');
  cm.execCommand('goCharRight');
  expect(cm.getCursor().line).toBe(5);
  expect(inView()).toBe(FOLDED.replace('A', 'Ah'));
});

test.each([
  ['is no longer a heading', (cm) => cm.replaceRange('', { line: 1, ch: 0 }, { line: 1, ch: 3 })],
  ['gets a new line', newLine],
  ['has a word replaced', (cm) => cm.replaceRange('1', { line: 2, ch: 0 }, { line: 2, ch: 3 })],
])('a fold opens when its section %s', (_name, edit) => {
  const { cm, inView } = folded(NOTE);
  cm.operation(() => edit(cm));
  expect(inView()).toBe(cm.getValue());
});

test.each([
  ['in it', TEXT.replace('one', 'one more\nand more'), FOLDED],
  ['at its end', TEXT.replace('two', 'two\nmore'), FOLDED],
  ['to its heading', TEXT.replace('## A', '## Another'), FOLDED.replace('## A', '## Another')],
  ['all around it', `new\n${TEXT}\nlast`, `new\n${FOLDED}\nlast`],
  [
    'that starts a section in it',
    TEXT.replace('### D', '## D'),
    TEXT.replace('one\n### D', '## D'),
  ],
  ['that removes its heading', TEXT.replace('## A\n', ''), TEXT.replace('## A\n', '')],
])('a fold follows an edit from elsewhere %s', (_name, text, expected) => {
  const { cm, binding, inView } = folded(NOTE);
  binding.update(text);
  expect([cm.getValue(), inView()]).toEqual([text, expected]);
});

test('a folded section moves whole and stays folded', () => {
  const { cm, folds, inView } = folded(NOTE);
  cm.operation(() => moveLines(cm, 1, folds));
  expect(cm.getValue()).toBe('top\n## B\nthree\n\n## A\none\n### Deep\ntwo');
  expect(inView()).toBe('top\n## B\nthree\n\n## A');
});

test('a line passes a fold in one move', () => {
  const { cm, folds, inView } = folded(NOTE);
  cm.setCursor({ line: 0, ch: 0 });
  cm.operation(() => moveLines(cm, 1, folds));
  expect(inView()).toBe('## A\ntop\n\n## B\nthree');
});

test('Tab and Enter leave a folded item its children', () => {
  const { cm, inView } = folded('- a\n- b‸\n  - x\n- c');
  cm.operation(() => indent(cm));
  cm.triggerOnKeyDown(new KeyboardEvent('keydown', { keyCode: 13 }));
  expect(cm.getValue()).toBe('- a\n  - b\n    - x\n  - \n- c');
  expect(inView()).toBe('- a\n  - b\n  - \n- c');
});

test('a key that changed nothing beside a fold does not trouble the next note', () => {
  const { cm, binding, inView } = folded('one\ntwo\n# A‸\nthree');
  const note = binding.text;
  cm.replaceSelection('', 'end', '+input');
  binding.open('second', '');
  cm.replaceSelection('x', 'end', '+input');
  expect(binding.text).toBe('x');
  binding.open('first', note);
  expect(inView()).toBe('one\ntwo\n# A');
});

test('code in a fold is given no colours', () => {
  const code = '```js\nconst a\n```';
  const { cm } = folded(`# A‸\n${code}\n# B\n${code}`);
  cm.getViewport = () => ({ from: 0, to: cm.lineCount() });
  colourCode(cm, new AbortController().signal);
  const colours = cm.getAllMarks().filter(({ className }) => className);
  expect(colours.map((mark) => mark.find().from.line)).toEqual([6]);
});

test('each note keeps its own folds', () => {
  const { binding, inView } = folded(NOTE);
  binding.open('second', TEXT);
  expect(inView()).toBe(TEXT);
  binding.open('first', TEXT);
  expect(inView()).toBe(FOLDED);
});
