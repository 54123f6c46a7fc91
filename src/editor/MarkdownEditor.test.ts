/**
 * @jest-environment jsdom
 * @jest-environment-options {"customExportConditions": ["node"]}
 */
import { mountEditor, settled } from '../../tests/mount-editor';
import { applySplices } from '../notes/splice';

const CTRL = { ctrlKey: true };

function patch(props, splices, undoable = false) {
  props.modelValue = applySplices(props.modelValue, splices);
  props.patch = { splices, undoable };
  return settled();
}

describe('v-model', () => {
  test('mounting shows the text at its place, and reports nothing', async () => {
    const { shown, events } = mountEditor('one\nt‸wo');
    await settled();
    expect([shown(), events]).toEqual(['one\nt‸wo', []]);
  });

  test('a key is reported at once: its position, then the text', () => {
    const { type, events } = mountEditor('a‸a');
    type('a');
    expect(events).toEqual([
      ['edit', [{ at: 1, remove: 0, insert: 'a' }]],
      ['update', 'aaa'],
    ]);
  });

  test('a new value is shown, keeps the caret on its text and is not reported back', async () => {
    const { props, shown, events } = mountEditor('one t‸wo');
    props.modelValue = 'zero one two';
    await settled();
    expect([shown(), events]).toEqual(['zero one t‸wo', []]);
  });

  test('Ctrl+Z passes over a patch from elsewhere, and takes back one of the writer’s', async () => {
    const { props, type, press } = mountEditor('[ ] a‸');
    type(' mine');
    await patch(props, [{ at: 10, remove: 0, insert: ' theirs' }]);
    await patch(props, [{ at: 1, remove: 1, insert: 'x' }], true);
    press('z', CTRL);
    expect(props.modelValue).toBe('[ ] a mine theirs');
    press('z', CTRL);
    expect(props.modelValue).toBe('[ ] a theirs');
    press('y', CTRL);
    expect(props.modelValue).toBe('[ ] a mine theirs');
  });

  test('another note is not an edit, and has its own undo', async () => {
    const { props, type, press, events, cm } = mountEditor('first‸');
    type('!');
    events.length = 0;
    Object.assign(props, { docKey: 'second', modelValue: 'second' });
    await settled();
    press('z', CTRL);
    expect([cm.getValue(), events]).toEqual(['second', []]);
    Object.assign(props, { docKey: 'first', modelValue: 'first!' });
    await settled();
    press('z', CTRL);
    expect(props.modelValue).toBe('first');
  });

  test('while it is read-only, no key, command or undo changes the text', async () => {
    const { props, type, press, editor, cm } = mountEditor('- a‸');
    type('b');
    props.readonly = true;
    await settled();
    press('Enter');
    press('z', CTRL);
    editor.run('bold');
    editor.undo();
    expect([cm.getValue(), props.modelValue]).toEqual(['- ab', '- ab']);
  });

  test('a composition is announced, so that patches can wait for its end', () => {
    const { cm, events } = mountEditor('‸');
    for (const type of ['compositionstart', 'compositionend']) {
      cm.getInputField().dispatchEvent(new CompositionEvent(type));
    }
    expect(events).toEqual([
      ['composing', true],
      ['composing', false],
    ]);
  });
});

describe('suggestions', () => {
  const NAMES = { link: ['Garden plans', 'Garage'], tag: ['workshop', 'q3'] };
  const complete = async (kind, typed) =>
    NAMES[kind].filter((name) => name.toLowerCase().includes(typed));

  async function typing(marked, typed) {
    const editor = mountEditor(marked, { complete });
    editor.type(typed);
    await settled();
    return editor;
  }

  test.each([
    [
      '| ‸agreed on Monday | Ann |',
      '[[gar',
      ['Enter'],
      '| [[Garden plans]]‸agreed on Monday | Ann |',
    ],
    ['| ‸| Ann |', '[[gar', ['Tab'], '| [[Garden plans]]‸| Ann |'],
    ['[[‸]] next', 'gar', ['ArrowDown', 'Enter'], '[[Garage]]‸ next'],
    ['[[‸|alias]]', 'gar', ['Enter'], '[[Garden plans‸|alias]]'],
    ['[[‸ old title]]', 'gar', ['Enter'], '[[gar\n‸ old title]]'],
    ['a ‸word', '#wo', ['Tab'], 'a #workshop ‸word'],
    ['a ‸ word', '#wo', ['ArrowDown', 'Enter'], 'a #workshop ‸word'],
    ['a ‸, b', '#wo', ['Tab'], 'a #workshop‸, b'],
    ['bug ‸', '#3', ['Enter'], 'bug #3\n‸'],
    ['bug ‸', '#3', ['Tab'], 'bug #3\t‸'],
    ['PO ‸', '#', ['Enter'], 'PO #\n‸'],
    ['- a ‸', '#work', ['Enter'], '- a #work\n- ‸'],
    ['‸', '[[gar', ['Escape', 'Enter'], '[[gar\n‸'],
  ])('in %j, typing %j and then %j gives %j', async (marked, typed, keys, expected) => {
    const { press, shown } = await typing(marked, typed);
    for (const key of keys) {
      press(key);
      await settled();
    }
    expect(shown()).toBe(expected);
  });

  test.each(['x', 'den]] and more'])('Enter right after %j takes no old choice', async (more) => {
    const { type, press, shown, host } = await typing('‸', '[[gar');
    expect(host.querySelectorAll('[role=option]')).toHaveLength(2);
    type(more);
    press('Enter');
    expect(shown()).toBe(`[[gar${more}\n‸`);
  });

  test('the list does not follow the caret to another link', async () => {
    const { cm, press, shown } = await typing('[[ga\n‸', '[[gar');
    cm.setCursor({ line: 0, ch: 4 });
    await settled();
    press('Enter');
    expect(shown()).toBe('[[ga\n‸\n[[gar');
  });
});

describe('the spelling view', () => {
  async function spelling(marked) {
    const editor = mountEditor(marked);
    editor.editor.run('spelling');
    await settled();
    const area = editor.host.querySelector('[aria-label="Plain text"]');
    const type = (text) => {
      area.setRangeText(text, area.selectionStart, area.selectionEnd, 'end');
      area.dispatchEvent(new InputEvent('input'));
    };
    return { ...editor, area, type };
  }

  test('typing goes on at its place after changes above and below it', async () => {
    const { props, type } = await spelling('top\nmid‸dle\nend');
    await patch(props, [
      { at: 0, remove: 0, insert: 'new ' },
      { at: 18, remove: 0, insert: '!' },
    ]);
    type('-');
    expect(props.modelValue).toBe('new top\nmid-dle\nend!');
  });

  test('Ctrl+Z there takes back only the writer’s words', async () => {
    const { props, type, press, area } = await spelling('a‸');
    type(' mine');
    await patch(props, [{ at: 6, remove: 0, insert: ' theirs' }]);
    press('z', CTRL, area);
    expect([props.modelValue, area.value]).toEqual(['a theirs', 'a theirs']);
  });
});

test('pasting formatted content that holds no text leaves the selected words', async () => {
  const { cm, props } = mountEditor('my words');
  cm.execCommand('selectAll');
  const getData = (type) => (type === 'text/html' ? '<img src="data:image/png;base64,AA">' : '');
  const paste = new Event('paste', { cancelable: true });
  cm.getInputField().dispatchEvent(Object.assign(paste, { clipboardData: { getData, files: [] } }));
  await settled();
  expect(props.modelValue).toBe('my words');
});
