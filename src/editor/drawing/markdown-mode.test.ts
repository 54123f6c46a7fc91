/** @jest-environment jsdom */
import { editorOn } from '../../../tests/editor-in-jsdom';
import { blockLines } from '../../notes/syntax/block-lines';
import { blockAt, inlineOverlay } from './markdown-mode';

/** The text of each stretch that CodeMirror would draw with this class. */
function drawn(text, style) {
  const { cm } = editorOn(`‸${text}`);
  cm.addOverlay(inlineOverlay);
  return text.split('\n').flatMap((line, number) => {
    const has = (ch) => {
      cm.getTokenTypeAt({ line: number, ch });
      const { styles } = cm.getLineHandle(number);
      const end = styles.findIndex((it, index) => index % 2 === 1 && it > ch);
      return styles[end + 1]?.split(' ').includes(style);
    };
    const kept = line.split('').map((letter, ch) => (has(ch) ? letter : '\n'));
    return kept.join('').split('\n').filter(Boolean);
  });
}

test.each([
  [
    'tag',
    '**#a** 予定、#b [[c #no]] #1cb27e\n> # d #no\n\ne #no\n===\n<!--\n#no\n--> #f',
    ['#a', '#b', '#f'],
  ],
  ['box', '- [ ] a\n<!--\n- [x] no\n-->', ['[ ]']],
  ['heading-2', 'a\nb\n---\nc\n-', ['a', 'b']],
  ['front-matter', '---\na: b\n---\nc\n\n---\nd: e\n---', ['---', 'a: b', '---']],
  ['em', '$a*b*c$ *d*\n$$\n*e*\n$$', ['*d*']],
  ['title', '---\na: b\n---\n\nc\nd', ['c']],
  ['title', '- a\n\nb', []],
  ['title', 'word '.repeat(21), []],
  ['table', 'a | b\n-|-\nc\n\n| d', ['a | b', '-|-', 'c']],
])('draws as %s in %j only %j', (style, text, expected) => {
  expect(drawn(text, style)).toEqual(expected);
});

test.each([
  ['a\nb\n‸', '==='],
  ['a|b\n‸', '-|-'],
  ['$$\na\nb\n‸', '$$'],
  ['---\na: b\nc: d\n‸', '---'],
  ['---\na: b\n\nc: d\n‸', '---'],
])('the lines of %j are placed again when %j is typed, and when it is undone', (text, typed) => {
  const { cm } = editorOn(text);
  const expectAgreement = () => {
    const kinds = [...blockLines(cm.getValue())].map(({ block }) => block.kind);
    expect(kinds.map((_, line) => blockAt(cm, line).kind)).toEqual(kinds);
    return kinds[0];
  };
  const before = expectAgreement();
  cm.replaceSelection(typed, 'around');
  expect(expectAgreement()).not.toBe(before);
  cm.replaceSelection('');
  expect(expectAgreement()).toBe(before);
});
