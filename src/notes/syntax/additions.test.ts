import {
  appendBlock,
  opensLikePage,
  pageOpening,
  readLaterLine,
  roomToWrite,
  savedLinkLine,
  taskLine,
  typedLine,
} from './additions';
import { applySplices } from '../splice';

test.each([
  ['', 'a', 'a\n'],
  ['# Inbox\n', 'a', '# Inbox\n\na\n'],
  ['text', '- [ ] a', 'text\n\n- [ ] a\n'],
  ['- [x] a', '- [ ] b', '- [x] a\n- [ ] b\n'],
  ['- [x] a\n', 'b', '- [x] a\n\nb\n'],
  ['<!-- old', '- [ ] a', '<!-- old\n-->\n\n- [ ] a\n'],
  ['text\n\n\n', 'b', 'text\n\n\nb\n'],
  ['```js\ncode', '- [ ] a', '```js\ncode\n```\n\n- [ ] a\n'],
  ['~~~~\n```\n- x\n', '- [ ] a', '~~~~\n```\n- x\n~~~~\n\n- [ ] a\n'],
  ['```\ncode\n```', '- [ ] a', '```\ncode\n```\n\n- [ ] a\n'],
  ['- x\n  ```\n  code', '- [ ] a', '- x\n  ```\n  code\n\n- [ ] a\n'],
])('%j with %j added is %j', (text, block, result) => {
  expect(applySplices(text, appendBlock(text, block))).toBe(result);
});

test('a typed line keeps its markdown, but cannot swallow the lines after it', () => {
  expect(['**call** #home', '```js', '<!-- x'].map(typedLine)).toEqual([
    '**call** #home',
    '\\```js',
    '\\<!-- x',
  ]);
  expect(['milk', '- [ ] milk', '[] milk'].map(taskLine)).toEqual(Array(3).fill('- [ ] milk'));
});

test('a title stays text in a link', () => {
  const source = { title: 'a](x) <b>\n#1', url: 'https://example.com/a_(b' };
  const link = '[a\\](x) \\<b> \\#1](https://example.com/a_%28b)';
  expect(readLaterLine(source, 3)).toBe(`- [ ] ${link} · 3 min read`);
  expect(savedLinkLine(source, { title: '', url: 'https://www.example.org/' })).toBe(
    `- ${link} · from [example.org](https://www.example.org/)`,
  );
});

test.each([
  ['', ''],
  ['> quote', '\n\n'],
  ['words\n', '\n'],
  ['words\n\n', ''],
  ['```\ncode\n\n', '```\n\n'],
])('room to write after %j is %j', (text, room) => {
  expect(applySplices(text, roomToWrite(text))).toBe(text + room);
});

test('a page’s opening is told from a note that starts with a link', () => {
  const page = { title: 'Inbox', url: 'https://www.mail.example:8443/a_(b)?c' };
  expect(opensLikePage(pageOpening(page, ['Ann']))).toBe(true);
  expect(opensLikePage('# Inbox\n\n[read this](https://mail.example/)\n')).toBe(false);
  expect(opensLikePage('# Inbox\n\nmilk\n')).toBe(false);
});
