/** @jest-environment jsdom */
import { findTasks } from '../../notes/syntax/tasks';
import { wikiTargetOf } from './markup';
import { renderDocument, renderMarkdown } from './render';
import { renderParts } from './render-parts';
import { sanitize } from './sanitize';

function live(text) {
  const root = document.createElement('div');
  root.append(...renderParts(text, true).map(sanitize));
  return root;
}
const all = (root, selector) => [...root.querySelectorAll(selector)];
const texts = (text, selector) => all(live(text), selector).map((it) => it.textContent.trim());

test('renders tables, strikethrough, line breaks and highlighted code', () => {
  expect(texts('| a | b |\n|---|---|\n| 1 | ~~2~~ |', 'td, del')).toEqual(['1', '2', '2']);
  expect(all(live('one\ntwo'), 'br')).toHaveLength(1);
  expect(texts('```js\nconst a = "<b>";\n```', '.hljs-keyword, .hljs-string')).toEqual([
    'const',
    '"<b>"',
  ]);
  expect(texts('```nonsense\n<b>&amp;\n```', 'pre')).toEqual(['<b>&amp;']);
});

test('footnotes come last, linked both ways', () => {
  const root = live('[^n]: The note.\n\nText[^n]');
  const [reference, back] = all(root, 'a');
  expect(root.lastElementChild.textContent).toContain('The note.');
  expect(root.querySelector(reference.getAttribute('href')).contains(back)).toBe(true);
  expect(root.querySelector(back.getAttribute('href'))).toBe(reference);
});

test.each([
  '```\n- [ ] code\n```\n- [ ] a\n  - [xx] b\n\n> 1. [X] c\n\n- [ ]',
  '<div>\n- [ ] inside HTML\n</div>\n\n- [ ] a',
  '<input type="checkbox" data-task="0">\n\n\ufdd00\ufdd1\n\n- [x] a',
])('each box names its own task in %j', (text) => {
  const tasks = findTasks(text);
  const boxes = all(live(text), 'input');
  expect(boxes.at(-1).dataset.task).toBe(String(tasks.length - 1));
  expect(new Set(boxes.map((box) => box.dataset.task)).size).toBe(boxes.length);
  for (const box of boxes) {
    const { label, done } = tasks[box.dataset.task];
    expect([box.getAttribute('aria-label'), box.checked]).toEqual([label || 'Task', done]);
  }
  expect(live(text).innerHTML).not.toContain('\ufdd0');
});

test('links notes and tags, but not in code, headings or other links', () => {
  const text = '# Title #no\n[[A "b"|c]] #work/q3 `[[no]] #no` [x #no](https://example.com) \\#no';
  expect(all(live(text), '[data-wiki], [data-tag]').map((it) => ({ ...it.dataset }))).toEqual([
    { wiki: 'A "b"' },
    { tag: 'work/q3' },
  ]);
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
])('writes nothing active for %j, even before sanitizing', (text) => {
  const template = document.createElement('template');
  template.innerHTML = renderParts(text, true).join('');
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

test('keeps plain tags, and shows other HTML as text', () => {
  expect(texts('List<String> and <kbd>K</kbd> &copy; \\&copy;<!-- hidden -->', 'p, kbd')).toEqual([
    'List<String> and K © &copy;',
    'K',
  ]);
  expect(
    texts('<details>\n<summary>More</summary>\n\n**in**\n\n</details>', 'details strong'),
  ).toEqual(['in']);
});

test('gives each block the direction of its first letter', () => {
  const blocks = all(live('שלום!\n\nHello\n\n- [x] שלום'), 'p, li');
  expect(blocks.map((it) => it.dir)).toEqual(['rtl', 'ltr', 'rtl']);
});

test('loses no text of very long or very deep input', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index}`).join(' ');
  expect(live(`${words} **end**`).textContent.trim()).toBe(`${words} end`);
  expect(live('x'.repeat(9000)).textContent.trim()).toHaveLength(9000);
  expect(live(`${'> '.repeat(5000)}deep`).textContent).toContain('deep');
  const lists = all(live('1. item\n'.repeat(450)), 'ol');
  expect(lists.map((list) => [list.start, list.children.length])).toEqual([
    [1, 200],
    [201, 200],
    [401, 50],
  ]);
});

test('front matter is shown quietly, with its tags and links', () => {
  const text = '---\nby: <b>Ann</b> *x*\nsee: "[[Beds]]" #plot\n---\n# Garden\n\nbeans';
  expect(texts(text, '.front-matter, h1, h2, hr')).toEqual([
    'by: <b>Ann</b> *x*\nsee: "Beds" #plot',
    'Garden',
  ]);
  expect(texts(text, '.front-matter a')).toEqual(['Beds', '#plot']);
});

test('maths is left whole, and prices are not maths', () => {
  const text = '$f*g = g*f$ and $\\{a\\} \\\\ <b>$, *$5 or $6*\n\n> $$\n> a_1\n> - b_2\n> $$';
  expect(texts(text, '.maths')).toEqual([
    '$f*g = g*f$',
    '$\\{a\\} \\\\ <b>$',
    '$$  a_1  - b_2  $$',
  ]);
  expect(texts(text, 'em, li, b')).toEqual(['$5 or $6']);
});

test('an alias does not part a cell', () => {
  const text = '| Who | When |\n|-|-|\n| [[Ann Lee|Ann]] | Monday |\n| [[Bo Lund\\|Bo]] | never |';
  expect(texts(text, 'td')).toEqual(['Ann', 'Monday', 'Bo', 'never']);
  expect(all(live(text), 'td a').map((it) => it.dataset.wiki)).toEqual(['Ann Lee', 'Bo Lund']);
});

test.each(['A --> B', '100% </title>', 'Note#Heading'])(
  'a link to %j keeps its target',
  (target) => {
    expect(wikiTargetOf(live(`[[${target}]]`).querySelector('a').dataset.wiki)).toBe(target);
  },
);

test('a box is named by its words, whatever they hold', () => {
  expect(live('- [ ] **a** --> b').querySelector('input').getAttribute('aria-label')).toBe(
    'a --› b',
  );
});

test('a missing picture has a stand-in, and an embedded note is a link', () => {
  const text = '![[map.png|300]] ![an *old* map](map.png) ![[Route]]';
  expect(texts(text, '.absent')).toEqual(['map.png', 'an old map']);
  expect(texts(text, 'p, a')).toEqual(['map.png an old map Route', 'Route']);
});

test('a list that is being started makes no heading of the line above', () => {
  expect(texts('Buy\n-\n\nPlan #work\n===', 'h1, h2, [data-tag]')).toEqual(['Plan #work']);
});

test('exported HTML has no controls, and links to its images', () => {
  const text = '- [x] a [[B]] #c ![d](https://example.com/d.png)';
  expect(renderMarkdown(text)).toMatch(/disabled.*a B #c <a href="https:\/\/example.com\/d.png"/);
  const page = new DOMParser().parseFromString(renderDocument('</title><b>', text), 'text/html');
  expect(page.title).toBe('</title><b>');
  expect(all(page, 'li')).toHaveLength(1);
});
