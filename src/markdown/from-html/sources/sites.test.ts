/** @jest-environment jsdom */
import katex from 'katex';
import { htmlToMarkdown } from '../html-to-markdown';

const converts = (_name, html, markdown) => expect(htmlToMarkdown(html)).toBe(markdown);

const gap = '<span data-stringify-type="paragraph-break" style="display:block"></span>';
const slackList = (indent, text) =>
  `<ul data-stringify-type="unordered-list" data-indent=${indent} style="list-style-type:none"><li>${text}</ul>`;

test.each([
  [
    'paragraphs and emoji',
    `gate 9${gap}30 seats <img data-stringify-type=emoji data-stringify-emoji=":bus:" src="https://example.com/b.png">`,
    'gate 9\n\n30 seats :bus:',
  ],
  ['empty lines in code', `<pre>a${gap}b${gap}${gap}c</pre>`, '```\na\n\nb\n\n\nc\n```'],
  [
    'a list for each indent',
    slackList(0, 'Bus') + slackList(1, 'Red') + slackList(0, 'Tram'),
    '- Bus\n  - Red\n- Tram',
  ],
])('Slack: %s', converts);

test.each([
  [
    'a bar inside the block',
    '<pre><div><div>bash<button>Copy</button></div><div><code>cd /\nls</code></div></div></pre>',
    '```bash\ncd /\nls\n```',
  ],
  [
    'a bar above an editor',
    '<pre><div><div>Python</div><button>Run</button></div><div class=cm-content>a<br>b</div></pre>',
    '```python\na\nb\n```',
  ],
  [
    'a label before the block',
    '<div class=small>zig</div><div><pre><code class=language-zig>a</code></pre></div>',
    '```zig\na\n```',
  ],
  [
    'a bar with buttons before the block',
    '<div class=bar><span>SQL</span><div role=button>Copy</div></div><pre>a</pre>',
    '```sql\na\n```',
  ],
  [
    'a file’s name',
    '<pre><div>run.sh<button>Copy</button></div><code>a</code></pre>',
    'run.sh\n\n```\na\n```',
  ],
  ['a word of prose', '<div class=line>Go</div><pre>a</pre>', 'Go\n\n```\na\n```'],
  [
    'line numbers, but not a line by their name',
    '<pre><span class=ln>1</span>a\n<span class=line-number>b = 2</span></pre>',
    '```\na\nb = 2\n```',
  ],
  [
    'a cell of line numbers',
    '<table><tr><td><pre>1\n2</pre><td><pre>a\nb</pre></table>',
    '```\na\nb\n```',
  ],
  [
    'a line that is a number',
    '<pre><span class=line-number>total</span>\n<span class=line-number>42</span></pre>',
    '```\ntotal\n42\n```',
  ],
  [
    'an input that counts from 1',
    '<table><tr><td>In<td>Out<tr><td><pre>1 2 3</pre><td><pre>6</pre></table>',
    'In\nOut\n\n```\n1 2 3\n```\n\n```\n6\n```',
  ],
])('code: %s', converts);

test.each([
  ['data-math=true', 'a', 'a'],
  ['class=katex', '<p>a <math alttext=x></math></p>', 'a $x$'],
  ['class=math-block data-math=x^2', 'x2', '$$x^2$$'],
])('a div with %s around %s is %s', (attributes, html, markdown) => {
  expect(htmlToMarkdown(`<div ${attributes}>${html}</div>`)).toBe(markdown);
});

const row = (kind, code) =>
  `<tr><td class=blob-num data-line-number=1><td class="blob-code ${kind}">${code}`;

test.each([
  [
    'a file',
    `<table data-tagsearch-lang=Go>${row('', 'a {')}${row('', '\n')}${row('', '  b')}</table>`,
    '```go\na {\n\n  b\n```',
  ],
  [
    'a diff',
    `<table>${row('', 'a')}${row('blob-code-deletion', 'b')}${row('blob-code-addition', 'c')}</table>`,
    '```diff\n a\n-b\n+c\n```',
  ],
  [
    'a task and an alert',
    '<ul><li><span class=handle></span><div><input type=checkbox class=task-list-item-checkbox checked> Ship</div></ul>' +
      '<div class=markdown-alert><p class=markdown-alert-title>Tip</p><p>Rest.</p></div>',
    '- [x] Ship\n\n> **Tip**\n>\n> Rest.',
  ],
  [
    'a footnote',
    '<p>a<sup><a href="#user-content-fn-1" data-footnote-ref>1</a></sup></p><section data-footnotes>' +
      '<h2 class=sr-only>Footnotes</h2><ol><li id=user-content-fn-1><p>b <a href="#x" data-footnote-backref>↩</a></ol></section>',
    'a[^1]\n\n[^1]: b',
  ],
])('GitHub: %s', converts);

const mark = (id, text) =>
  `<sup class=reference><a href="https://example.org/wiki/Fen#cite_note-${id}">[${text}]</a></sup>`;
const note = (id, text) =>
  `<li id="cite_note-${id}"><span class=mw-cite-backlink><a href="#cite_ref-1">^</a></span> ${text}`;

test.each([
  ['a mark without its note', `4,500${mark(2, 2)} birds`, '4,500<sup>[2]</sup> birds'],
  [
    'marks with their notes, and a note without a mark',
    `<p>Fen${mark('%C3%A9', 1)} and bog${mark(3, 'note 3')}${mark('%C3%A9', 1)}</p>` +
      `<ol>${note('é', 'Wet.')}${note(2, 'Dry.')}${note(3, 'Sour.')}</ol>`,
    'Fen[^1] and bog[^note-3][^1]\n\n2. Dry.\n\n[^1]: Wet.\n\n[^note-3]: Sour.',
  ],
  [
    'a heading and a fraction',
    '<h2>Size<span class=mw-editsection>[edit]</span></h2><span class=frac>1<span class=sr-only>+</span>' +
      '<span class=num>1</span>⁄<span class=den>2</span></span> miles',
    '## Size\n\n1 1⁄2 miles',
  ],
  [
    'a formula that was copied as its picture',
    'So <img class=mwe-math-fallback-image-inline src="https://example.org/f" alt="{\\displaystyle x^2}">.',
    'So $x^2$.',
  ],
])('Wikipedia: %s', converts);

test.each([
  ['2\\frac{1}{2}', '2\\frac{1}{2}'],
  ['\\sqrt[3]{x_1^2}', '\\sqrt[3]{x_{1}^{2}}'],
  ['\\hat y \\in \\mathbb{R}', '\\hat{y}∈\\mathbb{R}'],
  ['\\sin x\\text{ if }5\\%', '\\operatorname{sin}x\\text{\\ if\\ }5\\%'],
  [
    '\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}',
    '\\left(\\begin{matrix}1 & 2 \\\\ 3 & 4\\end{matrix}\\right)',
  ],
])('the formula %s, copied without its TeX, is read from its MathML', (tex, read) => {
  const copied = katex.renderToString(tex).replace(/<annotation[^]*<\/annotation>/, '');
  expect(htmlToMarkdown(`So ${copied} holds`)).toBe(`So $${read}$ holds`);
});
