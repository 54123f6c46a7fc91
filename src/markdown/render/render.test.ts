/** @jest-environment jsdom */
import { all, live, texts } from '../../../tests/markdown/rendered';
import { findTasks } from '../../notes/syntax/tasks';
import { wikiTargetOf } from './markup';
import { renderDocument, renderMarkdown } from './render';
import { renderParts } from './render-parts';
import { sanitize } from './sanitize';

test('renders tables, strikethrough, line breaks and highlighted code', async () => {
  expect(await texts('| a | b |\n|---|---|\n| 1 | ~~2~~ |', 'td, del')).toEqual(['1', '2', '2']);
  expect(all(await live('one\ntwo'), 'br')).toHaveLength(1);
  expect(await texts('```js\nconst a = "<b>";\n```', '.hljs-keyword, .hljs-string')).toEqual([
    'const',
    '"<b>"',
  ]);
  expect(await texts('```nonsense\n<b>&amp;\n```', 'pre')).toEqual(['<b>&amp;']);
});

test('footnotes come last, linked both ways', async () => {
  const root = await live('[^n]: The note.\n\nText[^n]');
  const [reference, back] = all(root, 'a');
  expect(root.lastElementChild.textContent).toContain('The note.');
  expect(root.querySelector(reference.getAttribute('href')).contains(back)).toBe(true);
  expect(root.querySelector(back.getAttribute('href'))).toBe(reference);
});

test.each([
  '```\n- [ ] code\n```\n- [ ] a\n  - [xx] b\n\n> 1. [X] c\n\n- [ ]',
  '<div>\n- [ ] inside HTML\n</div>\n\n- [ ] a',
  '<input type="checkbox" data-task="0">\n\n\ufdd00\ufdd1\n\n- [x] a',
])('each box names its own task in %j', async (text) => {
  const tasks = findTasks(text);
  const boxes = all(await live(text), 'input');
  expect(boxes.at(-1).dataset.task).toBe(String(tasks.length - 1));
  expect(new Set(boxes.map((box) => box.dataset.task)).size).toBe(boxes.length);
  for (const box of boxes) {
    const { label, done } = tasks[box.dataset.task];
    expect([box.getAttribute('aria-label'), box.checked]).toEqual([label || 'Task', done]);
  }
  expect((await live(text)).innerHTML).not.toContain('\ufdd0');
});

test('links notes and tags, but not in code, headings or other links', async () => {
  const text = '# Title #no\n[[A "b"|c]] #work/q3 `[[no]] #no` [x #no](https://example.com) \\#no';
  expect(all(await live(text), '[data-wiki], [data-tag]').map((it) => ({ ...it.dataset }))).toEqual(
    [{ wiki: 'A "b"' }, { tag: 'work/q3' }],
  );
});

test.each([
  '<img src="https://example.com/a.png" onerror="alert(1)">',
  '<iframe src="https://example.com"></iframe><object data="x"></object>',
  '<style>body { display: none }</style><p style="position: fixed" class="x" id="app">a</p>',
  '<meta http-equiv="refresh" content="0; url=https://example.com"><base href="/">',
  '[a](javascript:alert(1)) <a href=" javascript:alert(1)">b</a> [c](options.html)',
  '<kbd> <svg/onload=alert(1)> <video/src=x> <form/action=x>',
  'a[^"><img/src=x>]\n\n[^"><img/src=x>]: b',
  '[a](https://example.com "\\" onclick=\\"x") ![" onload="x](https://example.com/"onload="x)',
])('writes nothing active for %j, even before sanitizing', async (text) => {
  const template = document.createElement('template');
  template.innerHTML = (await renderParts(text, true)).join('');
  const active = 'img, iframe, object, style, meta, base, svg, video, form, script, #app, .x';
  expect(all(template.content, `${active}, [style], [onerror], [onload], [onclick]`)).toEqual([]);
  for (const link of all(template.content, '[href]')) {
    expect(link.getAttribute('href')).toMatch(/^(#|https:)/);
  }
});

test('the sanitizer alone also lets nothing load or run', () => {
  const html = '<img src=x><style>a{}</style><a href="javascript:x" style="top:0" onclick=x>a</a>';
  expect(all(sanitize(html), '*').map((it) => it.outerHTML)).toEqual(['<a>a</a>']);
});

test('keeps plain tags, and shows other HTML as text', async () => {
  expect(
    await texts('List<String> and <kbd>K</kbd> &copy; \\&copy;<!-- hidden -->', 'p, kbd'),
  ).toEqual(['List<String> and K © &copy;', 'K']);
  expect(
    await texts('<details>\n<summary>More</summary>\n\n**in**\n\n</details>', 'details strong'),
  ).toEqual(['in']);
});

test('gives each block the direction of its first letter', async () => {
  const blocks = all(await live('שלום!\n\nHello\n\n- [x] שלום'), 'p, li');
  expect(blocks.map((it) => it.dir)).toEqual(['rtl', 'ltr', 'rtl']);
});

test('loses no text of very long or very deep input', async () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index}`).join(' ');
  expect((await live(`${words} **end**`)).textContent.trim()).toBe(`${words} end`);
  expect((await live('x'.repeat(9000))).textContent.trim()).toHaveLength(9000);
  expect((await live(`${'> '.repeat(5000)}deep`)).textContent).toContain('deep');
  const lists = all(await live('1. item\n'.repeat(450)), 'ol');
  expect(lists.map((list) => [list.start, list.children.length])).toEqual([
    [1, 200],
    [201, 200],
    [401, 50],
  ]);
});

test('an alias does not part a cell', async () => {
  const text = '| Who | When |\n|-|-|\n| [[Ann Lee|Ann]] | Monday |\n| [[Bo Lund\\|Bo]] | never |';
  expect(await texts(text, 'td')).toEqual(['Ann', 'Monday', 'Bo', 'never']);
  expect(all(await live(text), 'td a').map((it) => it.dataset.wiki)).toEqual([
    'Ann Lee',
    'Bo Lund',
  ]);
});

test.each(['A --> B', '100% </title>', 'Note#Heading'])(
  'a link to %j keeps its target',
  async (target) => {
    expect(wikiTargetOf((await live(`[[${target}]]`)).querySelector('a').dataset.wiki)).toBe(
      target,
    );
  },
);

test('a box is named by its words, whatever they hold', async () => {
  expect((await live('- [ ] **a** --> b')).querySelector('input').getAttribute('aria-label')).toBe(
    'a --› b',
  );
});

test('a missing picture has a stand-in, and an embedded note is a link', async () => {
  const text = '![[map.png|300]] ![an *old* map](map.png) ![[Route]]';
  expect(await texts(text, '.absent')).toEqual(['map.png', 'an old map']);
  expect(await texts(text, 'p, a')).toEqual(['map.png an old map Route', 'Route']);
});

test('a list that is being started makes no heading of the line above', async () => {
  expect(await texts('Buy\n-\n\nPlan #work\n===', 'h1, h2, [data-tag]')).toEqual(['Plan #work']);
});

test('front matter is a list of properties, with its tags and links', async () => {
  const text = `---
by: <b>Ann</b> *x*
see: "[[Beds]]"
tags: ['it''s', #plot, "a, b"]
aliases:
  - One
  - "Two"
# a comment
source: https://example.com/a?b=1&c=2
about: |
  two
    lines
empty:
---
# Garden`;
  expect(await texts(text, 'dt')).toEqual([
    'by',
    'see',
    'tags',
    'aliases',
    '',
    'source',
    'about',
    'empty',
  ]);
  expect(await texts(text, 'dd:not(:has(.item)), h1, h2, hr')).toEqual([
    '<b>Ann</b> *x*',
    'Beds',
    '# a comment',
    'https://example.com/a?b=1&c=2',
    'two\n  lines',
    '',
    'Garden',
  ]);
  expect(await texts(text, '.item')).toEqual(["it's", '#plot', 'a, b', 'One', 'Two']);
  expect(await texts(text, 'dd a')).toEqual(['Beds', '#plot', 'https://example.com/a?b=1&c=2']);
});

test('callouts have titles, fold and nest', async () => {
  const text = `> [!WARNING]
> 2. Hot

> [!faq]- Why **C** #
> Because
> > [!my-own]+
> > - [ ] inner

> [!tip]- שלום

> plain
> [!note]`;
  const root = await live(text);
  expect(
    all(root, '.callout').map((it) => [it.className, it.open, it.dir, it.firstChild.textContent]),
  ).toEqual([
    ['callout amber', undefined, 'ltr', 'Warning'],
    ['callout amber', false, 'ltr', 'Why C #'],
    ['callout blue', true, 'ltr', 'My own'],
    ['callout teal', undefined, 'rtl', 'שלום'],
  ]);
  expect(await texts(text, 'ol, summary strong, details details li, blockquote, h6')).toEqual([
    'Hot',
    'C',
    'inner',
    'plain[!note]',
  ]);
});

describe('a note that leaves Flyleaf', () => {
  const file = `${'a'.repeat(32)}.png`;
  const pictures = {
    find: async (target) =>
      [file, 'map.png'].includes(target)
        ? { kind: 'stored', file, width: 600, height: 400 }
        : { kind: 'on-its-way' },
    blob: async () => ({ type: 'image/png', arrayBuffer: async () => new Uint8Array([1, 2, 3]) }),
  };
  const exported = async (text, title = 'Title') =>
    new DOMParser().parseFromString(await renderDocument(title, text, pictures), 'text/html');

  test('has no controls, and links to remote images', async () => {
    const text = '- [x] a [[B]] #c ![d](https://example.com/d.png)\n\n```\ncode\n```';
    expect(await renderMarkdown(text, pictures)).toMatch(
      /disabled.*a B #c <a href="https:\/\/example.com\/d.png"/,
    );
    const page = await exported(text, '</title><b>');
    expect(page.title).toBe('</title><b>');
    expect(all(page, 'li, pre, button').map((it) => it.localName)).toEqual(['li', 'pre']);
  });

  test('holds its stored pictures, at the size that their links give', async () => {
    const page = await exported(
      `![a *b*|300](pictures/${file}) ![[map.png|150]] <img src="pictures/${file}"> ![[late --> one.png]]\n\n` +
        `|a|\n|-|\n|![c\\|60](pictures/${file})|`,
    );
    expect(all(page, 'img').map((it) => [it.alt, it.width, it.height])).toEqual([
      ['a b', 300, 200],
      ['map.png', 150, 100],
      ['Picture', 600, 400],
      ['c', 60, 40],
    ]);
    expect(page.querySelector('img').src).toBe('data:image/png;base64,AQID');
    expect(page.querySelector('.absent').textContent).toBe('Picture on its way: late --> one.png');
  });

  test('by the clipboard needs none of our styles', async () => {
    const html = await renderMarkdown('> [!tip]- Hint\n> $x^2$', pictures);
    expect(html).toMatch(/^<blockquote><strong><span>Hint<.*>\$x\^2\$</);
    expect(html).not.toMatch(/<svg|<math|<details/);
  });
});
