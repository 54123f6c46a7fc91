/** @jest-environment jsdom */
import { wordsIn } from '../../state/input/input';
import { paintPlainText } from '../../editor/drawing/picture';
import { clickedIn } from './clicks';
import { planEarlyInput } from './early-input';
import { checksumOf } from './snapshot';

/** `{Shift+Home}` is a key, and any other character is typed. */
const inputsOf = (script) =>
  [...script.matchAll(/\{(?:(\w+)\+)?(\w+)\}|(.)/gsu)].map(([, modifier, key, text]) =>
    text ? { kind: 'text', text } : { kind: 'key', key: { key, [`${modifier}Key`]: true } },
  );

/** `|` is the caret. */
const shown = (marked, from = 0, whole = marked.replace('|', '')) => ({
  id: 'note',
  text: marked.replace('|', ''),
  from,
  checksum: checksumOf(whole),
  place: { anchor: 0, head: from + marked.indexOf('|'), scrollTop: 0 },
});

describe('over the text that was painted', () => {
  test('every input is replayed at the painted caret', () => {
    const inputs = inputsOf('{Backspace}{ctrl+a}x');
    const plan = planEarlyInput(inputs, 'one two three', shown('tw|o', 4, 'one two three'));
    expect(plan).toEqual({ caret: 6, inputs });
  });

  test('a click on text that has no picture leaves the caret, for a new last line', () => {
    const pane = Object.assign(document.createElement('div'), { className: 'editor-pane' });
    paintPlainText(pane, 'one two');
    const click = clickedIn(pane, new MouseEvent('mousedown'));
    const plan = planEarlyInput([click, ...inputsOf('{Backspace}x')], 'one two', shown('one| two'));
    expect(plan).toEqual({ caret: 7, inputs: inputsOf('\nx') });
  });
});

describe('over a text that has changed since', () => {
  test.each([
    ['words came before', 'one| two', 'zero one two', 8],
    ['what follows changed', 'one| two', 'one 2', 3],
    ['what precedes changed', 'one |two', '1 two', 2],
    ['the caret was inside a word', 'on|e', 'zero one', 7],
  ])('the caret finds its place when %s', (_case, painted, text, caret) => {
    const inputs = inputsOf('x');
    expect(planEarlyInput(inputs, text, shown(painted))).toEqual({ caret, inputs });
  });

  test.each([
    ['is gone', 'one|', 'other'],
    ['is there twice', 'one|', 'a one, a one'],
    ['has become the middle of a word', 'one|', 'a oneself'],
    ['ended the note, and its word has grown', 'Plan|', 'Planning more'],
    ['was an empty note', '|', 'written elsewhere'],
  ])('words get a new last line when the place %s', (_case, painted, text) => {
    const plan = planEarlyInput(inputsOf('x'), text, shown(painted));
    expect(plan).toEqual({ caret: text.length, inputs: inputsOf('\nx') });
  });

  test('what was added at the end is not removed unseen', () => {
    const plan = planEarlyInput(inputsOf('{ctrl+a}x'), 'one\nadded', shown('one|'));
    expect(plan).toEqual({ caret: 3, inputs: inputsOf('x') });
  });

  test('nor is what changed far from the caret and kept the length', () => {
    const painted = shown('one|', 0, 'one\nb\nc');
    const plan = planEarlyInput(inputsOf('{ctrl+a}x'), 'one\nc\nd', painted);
    expect(plan).toEqual({ caret: 3, inputs: inputsOf('x') });
  });

  test('words after a click get a new last line, not the caret that the click left', () => {
    const inputs = [{ kind: 'click', x: 0, y: 0 }, ...inputsOf('x')];
    const plan = planEarlyInput(inputs, 'one two 3', shown('|one two'));
    expect(plan).toEqual({ caret: 9, inputs: inputsOf('\nx') });
  });

  test('a click takes the keys back from the search box, to a new last line', () => {
    const [search, note] = ['search', 'note'].map((is) => ({ kind: 'press', on: { is } }));
    const [q, x] = inputsOf('qx');
    const plan = planEarlyInput([search, q, { kind: 'click' }, x], 'one 2', shown('|one'));
    const line = { kind: 'new-line' };
    expect(plan).toEqual({ caret: 5, inputs: [search, line, q, note, line, x] });
  });

  test.each([
    ['{Backspace}{Delete}{ctrl+Backspace}a', 'a'],
    ['{ctrl+a}{shift+Home}a', 'a'],
    ['a😀{Backspace}{Enter}{Backspace}b', 'ab'],
    ['a{Backspace}{Backspace}b', 'b'],
    ['a{Home}{Backspace}b', 'a{Home}b'],
  ])('%s removes only what it typed', (script, kept) => {
    expect(planEarlyInput(inputsOf(script), '0 one', shown('one|')).inputs).toEqual(inputsOf(kept));
  });
});

describe('over a note that was not painted', () => {
  test.each([
    ['text', '{Escape}x', '\n{Escape}x'],
    ['text\n', 'x', 'x'],
    ['text', '{alt+n}x', '{alt+n}x'],
    ['', '{Backspace}x', '{Backspace}x'],
  ])('%j takes %s at its end', (text, script, planned) => {
    const plan = planEarlyInput(inputsOf(script), text);
    expect(plan).toEqual({ caret: text.length, inputs: inputsOf(planned) });
  });
});

test.each([
  ['ab{Backspace}c{Enter}d', 'ac\nd'],
  ['{Backspace}a{Home}{Backspace}b', 'a b'],
  ['a😀{Backspace}', 'a'],
  ['{ctrl+Enter}{Tab}', ''],
])('a tab that closes after %s leaves %j', (script, words) => {
  expect(wordsIn(inputsOf(script))).toBe(words);
});
