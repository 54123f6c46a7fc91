import { read } from '../../../../tests/transfer/importing';

const note = (title, content, more = '') =>
  `<note><title>${title}</title><content><![CDATA[<?xml version="1.0"?>
  <!DOCTYPE en-note SYSTEM "enml2.dtd"><en-note>${content}</en-note>]]></content>${more}</note>`;
const enex = (...notes) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE en-export SYSTEM "export.dtd">
  <en-export>\n${notes.join('\n')}\n</en-export>\n`;

test.each(['2757600913T000000Z', '19700101T000000Z'])('%s is no date', async (date) => {
  const task = `<task><title>Sweep</title><dueDate>${date}</dueDate></task>`;
  const reminder = `<note-attributes><reminder-time>${date}</reminder-time></note-attributes>`;
  const { texts } = await read({ 'a.enex': enex(note('T', '', task + reminder)) });
  expect(texts).toEqual(['# T\n\n- [ ] Sweep']);
});

test.each([
  ['lines', '<div> a</div><div>b</div><div><br/></div><div>c</div>', 'a\nb\n\nc'],
  [
    'boxes as elements',
    '<div><en-todo checked="true"/>a</div><div><en-todo/>b<br/><en-todo/>c</div><div>d</div>',
    '- [x] a\n- [ ] b\n- [ ] c\n\nd',
  ],
  ['a box in a numbered item', '<ol><li><div><en-todo/>a</div></li></ol>', '1. [ ] a'],
  [
    'boxes as styles, in lists nested directly',
    '<ul><li style="--en-checked:false;"><div> a</div></li><ul><li style="--en-checked:true;">b</li></ul></ul>',
    '- [ ] a\n  - [x] b',
  ],
  [
    'code',
    '<div style="--en-codeblock:true;--en-codeblockLanguage:js"><div>if (a &lt; b)</div><div><br/></div><div>&nbsp; go()</div></div>',
    '```js\nif (a < b)\n\n  go()\n```',
  ],
  ['a link to a note', '<a href="evernote:///view/1/s1/a/a/">Re: plans</a>', '[[Re: plans]]'],
])('content with %s', async (_, content, markdown) => {
  const { texts } = await read({ 'a.enex': enex(note('T', content)) });
  expect(texts).toEqual([`# T\n\n${markdown}`]);
});

test('dates, tags, tasks and the source carry over; attachments are named', async () => {
  const task = (title, weight, status, group) =>
    `<task><title>${title}</title><taskStatus>${status}</taskStatus><sortWeight>${weight}</sortWeight>
    <taskGroupNoteLevelID>${group}</taskGroupNoteLevelID></task>`;
  const content =
    '<div style="--en-task-group:true; --en-id:g;"><div>Not supported</div></div>' +
    '<div><en-media type="image/tiff" hash="0"/></div><div><en-crypt>c2VjcmV0</en-crypt></div>';
  const more = `<created>20181006T084349Z</created><tag>one</tag><tag>two words</tag>
    <note-attributes><source-url>https://example.com/a</source-url>
    <reminder-time>20220120T070000Z</reminder-time></note-attributes>
    ${task('Later', 'M', 'open', 'g')}${task('First', 'A', 'completed', 'g')}
    <task><title>Stray</title><dueDate>20220301T120000Z</dueDate></task>
    <resource><data encoding="base64">${'QUJD\n'.repeat(150_000)}</data><mime>image/tiff</mime>
    <resource-attributes><file-name>scan.tif</file-name></resource-attributes></resource>`;
  const { notes, skipped } = await read({ 'a.xml': enex(note('R&amp;D', content, more)) });

  expect(notes[0].text.split('\n\n')).toEqual([
    '# R&D',
    '- [x] First\n- [ ] Later',
    '(Attachment not imported: scan.tif)\n(Attachment not imported: encrypted text)',
    '- [ ] Stray, due 2022-03-01 12:00 UTC',
    'Reminder: 2022-01-20 07:00 UTC',
    'Source: <https://example.com/a>',
    '#one #two-words',
  ]);
  const created = Date.UTC(2018, 9, 6, 8, 43, 49);
  expect(notes[0].fields).toMatchObject({ created, modified: created });
  expect(skipped).toEqual([
    expect.stringContaining('(R&D): scan.tif: An attachment'),
    expect.stringContaining('Encrypted in Evernote'),
  ]);
});

test('a file that is cut short gives its whole notes, and says where it ends', async () => {
  const { texts, skipped } = await read({
    'a.enex': enex(note('Whole', 'a'), note('Half', 'b')).slice(0, -50),
  });
  expect(texts).toEqual(['# Whole\n\na']);
  expect(skipped).toEqual([expect.stringContaining('cut short or damaged inside the note “Half”')]);
});

test('a damaged note is named, and those around it come in', async () => {
  const notes = [note('A', 'one'), note('B', 'b', '<tag>x</tog>'), note('C & D\u0008', 'c')];
  const { texts, skipped } = await read({ 'a.enex': enex(...notes) });
  expect(texts).toEqual(['# A\n\none', '# C & D\n\nc']);
  expect(skipped).toEqual([expect.stringMatching(/note 2 \(B\): The XML is damaged at line \d/)]);
});

test('entities of a DTD are not expanded', async () => {
  const file = enex(note('&x;', 'a')).replace('"export.dtd"', '"export.dtd" [<!ENTITY x "boom">]');
  expect((await read({ 'a.enex': file })).texts).toEqual(['# &x;\n\na']);
});
