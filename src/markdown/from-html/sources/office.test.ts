/** @jest-environment jsdom */
import { htmlToMarkdown } from '../html-to-markdown';
import { choosePasted } from '../pasted';

const item = (marker, text, { list = 0, level = 1, font = 'Calibri', indent = '' } = {}) =>
  `<p class=MsoListParagraph style='${indent && `margin-left:${indent};`}mso-list:\nl${list} level${level} lfo1'>` +
  `<![if !supportLists]><span style='font-family:${font}'><span style='mso-list:Ignore'>${marker}` +
  `<span>&nbsp;&nbsp; </span></span></span><![endif]>${text}<o:p></o:p></p>\n`;
const bullet = (text, options = {}) => item('·', text, { font: 'Symbol', ...options });
const normal = (text) => `<p class=MsoNormal>${text}<o:p></o:p></p>`;

test.each([
  [
    'bullets three deep, then numbers',
    bullet('Tools') +
      item('o', 'Saws', { level: 2, font: '"Courier New"' }) +
      item('§', 'Bow', { level: 3, font: 'Wingdings' }) +
      bullet('Rope') +
      normal('Then') +
      item('1.', 'Cut') +
      item('2.', 'Stack'),
    '- Tools\n  - Saws\n    - Bow\n- Rope\n\nThen\n\n1. Cut\n2. Stack',
  ],
  ['a number in a bullet’s font', item('3.', 'Cut', { font: 'Symbol' }), '3. Cut'],
  ['a list from its middle', item('7)', 'Cut') + item('8)', 'Stack'), '7. Cut\n8. Stack'],
  [
    'numbers that markdown cannot count',
    item('1.', 'Terms') + item('1.1', 'Rent', { level: 2 }) + item('(b)', 'Due', { level: 3 }),
    '1. Terms\n   - 1.1 Rent\n     - (b) Due',
  ],
  [
    'a list that is deeper only by its indent',
    item('1.', 'Cut') + bullet('Oak', { list: 1, indent: '2.5cm' }) + item('2.', 'Stack'),
    '1. Cut\n   - Oak\n2. Stack',
  ],
  [
    'a second paragraph of an item',
    `${item('1.', 'Cut')}<p class=MsoListParagraphCxSpLast>With care.</p>`,
    '1. Cut\n\n   With care.',
  ],
  [
    'a picture and a letter as bullets',
    item('<img src="file:///a.png" alt="*">', 'Oak') + item('v', 'Ash', { font: 'Wingdings' }),
    '- Oak\n- Ash',
  ],
  [
    'checklists',
    item('¨', 'Oil', { font: 'Wingdings' }) +
      item('þ', 'File', { font: 'Wingdings' }) +
      normal('<span>☒</span> Sweep') +
      normal('☐ Yes ☐ No'),
    '- [ ] Oil\n- [x] File\n- [x] Sweep\n\n☐ Yes ☐ No',
  ],
  ['a numbered heading', item('2.3', 'Scope').replace(/(<\/?)p\b/g, '$1h2'), '## 2.3 Scope'],
  [
    'letters that stand for symbols',
    normal(
      '5 <span style="font-family:Symbol">m</span>g <span style="font-family:Wingdings">J</span> ' +
        '<span style="font-family:\'Segoe UI Symbol\'">m</span>',
    ),
    '5 μg ☺ m',
  ],
  [
    'a footnote',
    normal('In 1998<a href="#_ftn1" name="_ftnref1"><span>[1]</span></a>.') +
      `<div style='mso-element:footnote-list'><hr><div id=ftn1><p class=MsoFootnoteText>` +
      '<a href="#_ftnref1" name="_ftn1">[1]</a> Or so.</p></div></div>',
    'In 1998[^1].\n\n[^1]: Or so.',
  ],
])('Word: %s', (_name, html, markdown) => {
  expect(htmlToMarkdown(html)).toBe(markdown);
});

test('Word for the web: a heading, and a list for each item', () => {
  const words = (text, more = '') =>
    `<p class=Paragraph ${more}><span class=TextRun>${text}</span><span class=EOP>&nbsp;</span></p>`;
  const list = (tag, level, text, more = '') =>
    `<div class=ListContainerWrapper><${tag} ${more}><li data-aria-level=${level} style="display:block">${words(text)}</li></${tag}></div>`;
  const html =
    `<div class=SCXW1>${words('Jobs', 'role=heading aria-level=2')}${list('ol', 1, 'Cut', 'start=1')}</div>` +
    `<div class=SCXW1>${list('ul', 2, 'Oak')}${list('ol', 1, 'Stack', 'start=2')}</div>`;
  expect(htmlToMarkdown(html)).toBe('## Jobs\n\n1. Cut\n   - Oak\n2. Stack');
});

test.each([
  [
    'Excel’s formats, and text that its cell cut off',
    '<style>.xl65\n{font-weight:700;}</style><table><tr><td>Wood<td>Note' +
      `<tr><td class=xl65>Oak<td>Dry for tw<span style='display:none'>o years</span></table>`,
    '| Wood | Note |\n| --- | --- |\n| **Oak** | Dry for two years |',
  ],
  [
    'a sheet whose first row is data',
    '<table data-sheets-root=1><tr><td>Oak<td>1,200<tr><td>Ash<td>-5</table>',
    '|  |  |\n| --- | --- |\n| Oak | 1,200 |\n| Ash | -5 |',
  ],
])('%s', (_name, html, markdown) => {
  expect(htmlToMarkdown(html)).toBe(markdown);
});

const docs = (html) => `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`;
const run = (text, style = 'font-family:Arial') => `<span style="${style}">${text}</span>`;
const line = (...runs) => `<p dir=ltr>${runs.join('')}</p>`;
const code = (text) => run(text, "font-family:'Roboto Mono',monospace");
const task = (done, text, level = 1) =>
  `<li dir=ltr role=checkbox aria-checked=${done} aria-level=${level} style="list-style-type:none">` +
  `<img src="data:image/png;base64,AA" alt=${done ? 'checked' : 'unchecked'} aria-roledescription=checkbox>` +
  `${line(run(text, done ? 'text-decoration:line-through' : ''))}</li>`;

test.each([
  [
    'a checklist',
    `<ul>${task(false, 'Oil')}<ul>${task(true, 'Chain', 2)}</ul>${task(true, 'File')}</ul>`,
    '- [ ] Oil\n  - [x] Chain\n- [x] File',
  ],
  [
    'a list copied from deep inside',
    `<ul><ul><ul><li dir=ltr>${line(run('Bow'))}</ul></ul><li dir=ltr>${line(run('Rope'))}</ul>`,
    '- Bow\n- Rope',
  ],
  [
    'code',
    line(run('Run '), code('ma'), code('ke'), run(':')) +
      `${line(code('\uec03all:'))}<br>${line(code('&nbsp;&nbsp;cc *.c'))}${line(run('\uec02Done'))}`,
    'Run `make`:\n\n```\nall:\n\n  cc *.c\n```\n\nDone',
  ],
  [
    'lowered and struck-out text in a monospaced font',
    line(code('101'), run('2', 'font-family:monospace;vertical-align:sub')) +
      line(run('9', 'font-family:monospace;text-decoration:line-through')),
    '`101`<sub>2</sub>\n\n~~9~~',
  ],
  ['a manuscript', line(run('Fade in.', 'font-family:Courier New,monospace')), 'Fade in.'],
])('Google Docs: %s', (_name, html, markdown) => {
  expect(htmlToMarkdown(docs(html))).toBe(markdown);
});

test('a symbol is reason enough to prefer the HTML to the plain text', () => {
  const html = normal('5 <span style="font-family:Symbol;mso-char-type:symbol">m</span>g');
  expect(choosePasted(htmlToMarkdown(html), '5 mg', html)).toBe('markdown');
});
