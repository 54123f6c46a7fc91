/** @jest-environment jsdom */
import fc from 'fast-check';
import { live } from '../../../tests/markdown/rendered';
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
  ['a formula', '<span class="katex"><math alttext="x^2"></math><span>x2</span></span>', '$x^2$'],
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
    '|  |  |  |\n| --- | --- | --- |\n| a | b |\n|  | c | d |',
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

const css = (rules) => `<style>${rules}</style>`;

// tests/browser/from-html holds the words to a browser's layout. These hold how they are written.
test.each([
  [
    '10<sup>6</sup>, H<sub>2</sub>O, 2<sup>2<sup>n</sup></sup>',
    '10<sup>6</sup>, H<sub>2</sub>O, 2<sup>2<sup>n</sup></sup>',
  ],
  ['m<sup><span style="vertical-align:super">2</span></sup>', 'm<sup>2</sup>'],
  ['a <span style="vertical-align:1px">b</span>', 'a b'],
  ['<pre>10<sup>8</sup></pre>', '```\n10^8\n```'],
  [
    '<math><msup><mi>x</mi><mn>2</mn></msup><mo>+</mo><mfrac><mn>1</mn><mn>2</mn></mfrac></math>',
    'x<sup>2</sup>+1/2',
  ],
  ['<math><mroot><mn>8</mn><mn>3</mn></mroot></math>', '<sup>3</sup>√8'],
  ['<ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby> <q>a</q>', '漢(kan) “a”'],
  ['room 4<span style="display:block;height:8px"></span>12 people', 'room 4\n\n12 people'],
  [
    '<div>a</div><div>b</div><div><br></div><p style="margin:0">c</p><p style="margin:0">d',
    'a\nb\n\nc\nd',
  ],
  ['<div style="white-space:pre-wrap">a\n    b</div>', 'a\n\u00a0\u00a0\u00a0\u00a0b'],
  ['<div style="display:flex"><span>Total</span><span>$</span><span>12</span></div>', 'Total$12'],
  ['<div style="display:flex"><span>4</span><span>12</span></div>', '4 12'],
  ['<div style="display:flex">un<b>believ</b>able</div>', 'un**believ**able'],
  ['<span style="float:left">T</span>he end', 'The end'],
  ['(<span style="padding:0 4px">a</span>), <code style="padding:4px">b</code>s', '(a), `b`s'],
  ['<kbd style="padding:4px">Ctrl</kbd><kbd style="padding:4px">C</kbd>', '`Ctrl` `C`'],
  ['<div style="opacity:0;transform:translateY(9px)">fades in</div>', 'fades in'],
  [
    `${css('.a{display:none}.b{display:none}.b.open{display:block}')}<p class=a>a<p class="b open">b`,
    'b',
  ],
  [`${css('.a{display:none}@media(min-width:9px){.a{display:block}}')}<p class=a>a`, 'a'],
  [
    `${css('.a{display:none}.tabs .open{display:block}')}<div class=tabs><p class=a>a<p class="a open">b`,
    'b',
  ],
  [
    `${css('.a{display:none}@media(min-width:9px){.md\\:b{display:block}}')}<p class=a>a<p class="a md:b">b`,
    'b',
  ],
  ['<style media="(max-width:9px)">.a{display:none}</style><p class=a>a', 'a'],
  ['<div style="flex:1;height:0;overflow:hidden">a pane</div>', 'a pane'],
  ['by <span style="vertical-align:top;font-size:12px">Ann Lee</span>', 'by Ann Lee'],
  ['$5<span style="vertical-align:top;font-size:12px">99</span>', '$5<sup>99</sup>'],
  ['<b>a</b><b>b</b> <strong>c </strong>d <code>e</code><code>f</code>', '**ab c** d `ef`'],
  ['<b>Note:</b>bring <b>注意：</b>带 说<i>“好”</i>吧', '**Note**:bring **注意**：带 说“*好*”吧'],
  ['a<b>!</b>b <b>c</b><i>d</i> e<mark>f</mark>', 'a<b>!</b>b **c**<i>d</i> e<mark>f</mark>'],
  ['<ol><li>a<li value=5>b<li>c</ol>', '1. a\n\n5) b\n6) c'],
  ['<ol><li>a</ol><ol start=2><li>b</ol>', '1. a\n2. b'],
  ['<ul style="list-style:decimal"><li>a<li>b</ul>', '1. a\n2. b'],
  ['<ol type=a start=2><li>x<li>y</ol>', '- b. x\n- c. y'],
  [
    '<div><input type=checkbox>a</div><div>b <input type=checkbox checked></div>',
    '- [ ] a\n\nb [x]',
  ],
  [
    '<table><tr><td><b>a</b><td><b>b</b><tr><td>1<td>2</table>',
    '| a | b |\n| --- | --- |\n| 1 | 2 |',
  ],
  ['<table><tr><td>a<tr><td>b</table>', 'a\nb'],
  [
    'a<sup data-footnote=1>1</sup>(b)<div data-footnote-text=1><p>c<p>d</div>',
    'a[^1]\\(b)\n\n[^1]: c\n\n    d',
  ],
  [
    '<a href="https://a.org">https://a.org</a> <b>https://a.org/b_</b>',
    '<https://a.org> **<https://a.org/b>_**',
  ],
  ['[[a]] #b ==c== $d$ 2*3*4', '\\[[a]] \\#b \\==c\\== $d\\$ 2\\*3\\*4'],
])('%s becomes %j', (html, markdown) => expect(htmlToMarkdown(html)).toBe(markdown));

test.each([
  'a[0] and [sic], 5* or 2 * 3, C# and #1, ~5 min or ~9',
  'C:\\Users, snake_case, _private, a < b, a == b, R&D, $5 or $6',
  '-5 and 3.5 at https://a.org/a_b_/c?d=e&f#g.',
])('%s needs no escape', (text) => {
  expect(htmlToMarkdown(document.createTextNode(text))).toBe(text);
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

test('takes a node, leaves it alone, and lets the caller prepare it', () => {
  document.body.innerHTML = '<p>a <mark>b</mark><script></script><u>c</u></p>';
  const before = document.body.innerHTML;
  const markdown = htmlToMarkdown(document, {
    prepare: (root) => root.querySelector('u').remove(),
  });
  expect(markdown).toBe('a ==b==');
  expect(document.body.innerHTML).toBe(before);
});

test('any text comes back from the preview as that text', async () => {
  const pieces = fc.constantFrom(
    ...'\\`*_[]()<>!#&;~-+=|.:$^ 1a',
    '&amp;',
    '<b>',
    '---',
    '1. ',
    '[ ]',
    'http://a',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 12 }), async (parts) => {
      const text = parts.join('').replace(/ +/g, ' ').trim();
      const paragraph = document.createElement('p');
      paragraph.textContent = text;
      const shown = await live(htmlToMarkdown(paragraph));
      expect(shown.textContent.trim()).toBe(text);
      expect(shown.querySelector(':not(p, a[href^=http])')).toBeNull();
    }),
    { seed: 6, numRuns: 200 },
  );
});

test('a paragraph that the preview reads in pieces keeps its links and emphasis', async () => {
  const links = '<a href="https://a.org">one two three four five six</a> '.repeat(300);
  const shown = await live(htmlToMarkdown(`<p>${links}<i>${'word '.repeat(2000)}</i></p>`));
  expect(shown.querySelectorAll('a')).toHaveLength(300);
  expect(shown.textContent).not.toMatch(/[[\]*]/);
});

test('lists nested deeper than markdown is read keep their words', async () => {
  const shown = await live(htmlToMarkdown('<ul><li>a'.repeat(40)));
  expect(shown.textContent.replace(/\s/g, '')).toBe('a'.repeat(40));
});
