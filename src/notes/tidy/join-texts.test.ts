import { copyText } from './copy-text';
import { joinTexts } from './join-texts';

test.each([
  [['# A\none', '# B\ntwo\n', 'C'], '# A\none\n\n---\n\n# B\ntwo\n\n---\n\nC'],
  [['---\nDue: May', 'B'], '---\nDue: May\n\n***\n\nB'],
  [['```\ncode', 'B'], '```\ncode\n```\n\n---\n\nB'],
  [['---\nk: 1\n---\nA', '---\ntags: #b\n---\nB'], '---\nk: 1\n---\nA\n\n---\n\ntags: #b\n\nB'],
  [
    ['A[^1]\n\n[^1]: one', 'B[^1][^x] `[^1]`\n\n[^1]: two\n[^x]: own'],
    'A[^1]\n\n[^1]: one\n\n---\n\nB[^1-2][^x] `[^1]`\n\n[^1-2]: two\n[^x]: own',
  ],
  [
    ['[a]\n\n[a]: /one', '[A] [a][] ![b][a] [a](/x)\n\n[a]: /two'],
    '[a]\n\n[a]: /one\n\n---\n\n[A][A-2] [a][a-2] ![b][a-2] [a](/x)\n\n[a-2]: /two',
  ],
])('%j are joined', (texts, expected) => {
  expect(joinTexts(texts)).toBe(expected);
});

test.each([
  ['# Plan #\ntext', '# Plan (copy) #\ntext'],
  ['---\nk: 1\n---\n\n**Plan**  \nmore', '---\nk: 1\n---\n\n**Plan** (copy)  \nmore'],
  ['![](a.png)\n\nPlan', '![](a.png)\n\nPlan (copy)'],
  ['```\ncode\n```\ntext', '```\ncode\n```\ntext'],
])('a copy of %j', (text, expected) => {
  expect(copyText(text)).toBe(expected);
});
