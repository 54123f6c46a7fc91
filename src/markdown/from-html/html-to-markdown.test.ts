/** @jest-environment jsdom */
import fc from 'fast-check';
import { marked } from 'marked';
import { htmlToMarkdown } from './html-to-markdown';

test.each([
  ['headings', '<h2>One<br>two <a href="#one">¶</a></h2><p>Text</p>', '## One two\n\nText'],
  ['emphasis', '<b>a <b>b</b></b> <i>c</i> <s>d</s>', '**a b** *c* ~~d~~'],
  ['emphasis around blocks', '<b><p>a</p><ul><li>b</li></ul></b>', '**a**\n\n- **b**'],
  [
    'nested lists',
    '<ol start="9"><li>a<ul><li>b</li></ul></li><li><p>c</p></li></ol>',
    '9. a\n   - b\n10. c',
  ],
  ['a list directly in a list', '<ul><li>a</li><ul><li>b</li></ul></ul>', '- a\n  - b'],
  [
    'tasks',
    '<ul><li><input type=checkbox checked> a</li><li><p><input type=checkbox> b</p><p>c</p></li></ul>',
    '- [x] a\n- [ ] b\n\n  c',
  ],
  [
    'code with its language',
    '<pre><code class="language-js">a *b*\n```\n</code></pre>',
    '````js\na *b*\n```\n````',
  ],
  [
    'code in line elements',
    '<div class="highlight-python"><pre><div>a</div><div>  b<br></div>c</pre></div>',
    '```python\na\n  b\nc\n```',
  ],
  ['inline code', '<code>a_<b>b</b></code> <kbd>`</kbd>', '`a_b` `` ` ``'],
  [
    'styled spans',
    '<b style="font-weight:normal"><span style="font-weight:700">a</span> b</b>',
    '**a** b',
  ],
  ['a formula', '<span class="katex"><math alttext="x^2"></math><span>x2</span></span>', '`x^2`'],
  [
    'what is not text',
    '<script>a</script><style>b</style><p hidden>c</p><p style="display:none">d</p>e',
    'e',
  ],
  [
    'unsafe addresses',
    '<a href=" java\nscript:x()">a</a> <img src="data:image/png;base64,AA" alt="b">',
    'a b',
  ],
  ['a link after an exclamation', 'Look!<a href="x">a</a>', 'Look\\![a](x)'],
  ['a link around blocks', '<a href="x"><h3>a</h3><p>b</p></a>', '### [a](x)\n\n[b](x)'],
  [
    'a table',
    '<table><caption>T</caption><tr><th>a<th align=right>b<tr><td><code>x || y</code><td><ul><li>1<li>2</ul></table>',
    'T\n\n| a | b |\n| --- | ---: |\n| `x \\|\\| y` | - 1<br>- 2 |',
  ],
  [
    'spans in a table',
    '<table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table>',
    '| a | b |  |\n| --- | --- | --- |\n|  | c | d |',
  ],
  [
    'a picture',
    '<p>a</p><a href="x"> <picture> <source> <source> <img src="i"> </picture> </a>',
    'a\n\n[![](i)](x)',
  ],
  ['a layout table', '<table><tr><td>a<td><pre>b</pre></table>', 'a\n\n```\nb\n```'],
])('converts %s', (_name, html, markdown) => {
  expect(htmlToMarkdown(html)).toBe(markdown);
});

test('keeps the text of a cell that has no table', () => {
  const cell = document.createElement('td');
  cell.textContent = 'a';
  expect(htmlToMarkdown(cell)).toBe('a');
});

test('makes links and lazy images absolute', () => {
  const html = '<a href="../a (b">x</a> <img src="dot.gif" data-src="/i.png" alt="[i]">';
  expect(htmlToMarkdown(html, { baseUrl: 'https://example.com/docs/page/' })).toBe(
    '[x](https://example.com/docs/a%20%28b) ![\\[i\\]](https://example.com/i.png)',
  );
});

test('takes a node, leaves it alone, and lets the caller prepare it and add rules', () => {
  document.body.innerHTML = '<p>a <mark>b</mark><script></script><u>c</u></p>';
  const before = document.body.innerHTML;
  const markdown = htmlToMarkdown(document, {
    prepare: (root) => root.querySelector('u').remove(),
    extend: (service) =>
      service.addRule('mark', { filter: 'mark', replacement: (text) => `==${text}==` }),
  });
  expect(markdown).toBe('a ==b==');
  expect(document.body.innerHTML).toBe(before);
});

test('any text comes back from a markdown renderer as that text', () => {
  const pieces = fc.constantFrom(
    ...'\\`*_[]()<>!#&;~-+=|.: 1a',
    '&amp;',
    '<b>',
    '---',
    '1. ',
    '[ ]',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      const text = parts.join('').replace(/ +/g, ' ').trim();
      const paragraph = document.createElement('p');
      paragraph.textContent = text;
      const shown = document.createElement('div');
      shown.innerHTML = marked.parse(htmlToMarkdown(paragraph));
      expect(shown.textContent.trim()).toBe(text);
      expect(shown.querySelector(':not(p)')).toBeNull();
    }),
    { seed: 6, numRuns: 200 },
  );
});
