import { memoryStore } from '../../../../tests/storage/memory-store';
import { read, zipOf } from '../../../../tests/transfer/importing';
import { exportOf, importInto, liveTexts } from '../../../../tests/transfer/notebook';
import { titleOf } from '../../../notes/syntax/title';
import { fileNameOf } from '../export/file-names';
import { reasonToRefuse } from './app-data';

const DATA = [
  ['JSON', '{\n  "theme": "dark",\n  "size": 1.5e3\n}', 'JSON, but not'],
  ['JSON that is cut short', '[{"key": "a \\" b", "on": tr', 'JSON, but not'],
  ['JSON lines', '{"a": 1}\n{"a": 2}\n', 'JSON, but not'],
  ['a list of strings', '["one", "two"]', 'JSON, but not'],
  ['a known app’s JSON', '[{"title": "a", "edit-time": 1}]', 'A Roam graph.* Markdown'],
  ['XML', '<?xml version="1.0"?>\n<data>Some words</data>\n', 'XML, but not'],
  ['XML that is cut short', '<?xml version="1.0"?>\n<data>\n<row>Some', 'XML, but not'],
  ['undeclared XML', '<opml version="2.0"><body><outline text="a"/></body></opml>', 'OPML'],
  ['a key', '-----BEGIN PRIVATE KEY-----\nTm8ga2V5\n-----END PRIVATE KEY-----\n', 'A key'],
  ['one-time codes', 'otpauth://totp/a?secret=AAAA\notpauth://totp/b?secret=BBBB', 'A key'],
  ['an SSH key', `ssh-ed25519 AAAA${'C3Nz'.repeat(16)} laptop`, 'A key'],
  ['base64', 'U2FsdGVkX19abc123'.repeat(9), 'Encoded'],
  ['ids', `${'ab12'.repeat(8)}\n11111111-0000-4000-8000-000000000001`, 'ids'],
  ['settings', '[General]\ntheme=dark\n\n[Sync]\ntoken=abc', 'settings'],
  ['variables', 'API_KEY="a b"\nAPI_HOST=example.com\n', 'settings'],
  ['RTF', '{\\rtf1\\ansi Hello}', 'RTF'],
  ['a drawing', '---\nexcalidraw-plugin: parsed\n---\n```compressed-json\nN4KA\n```', 'Excalidraw'],
];

const PROSE = [
  '{"a": 1}\n\nThat is what the server sent.',
  'The server sent this:\n\n{"a": 1}',
  '```json\n{"a": 1}\n```',
  '{"a": 1} yes',
  '[[2024]]',
  '[1] "A title"',
  '["Quoted"](https://example.com/)',
  '[ ] milk\n[x] eggs',
  '{{date}}',
  '1: text: Sam',
  '<?xml version="1.0"?>\n<a><b/></a>\n\nWhy does this not parse?',
  '<?xml version="1.0"?> must be the first line.',
  '<details><summary>a</summary><b>b</b></details>',
  '<draft>\nDear all, the <b>meeting</b> has moved to the room at the end of the hall.\n</draft>',
  '[Verse]\nx=y, she sang\nand then she left',
  'width=3\nheight=4',
  '[2024-01-01]\nweight=80\n[2024-01-02]\nweight=79',
  '[Trip]\nhotel=120\n# We walked all day',
  '<kbd>Ctrl</kbd>+<kbd>C</kbd>',
  '<ruby>漢<rt>かん</rt>字<rt>じ</rt></ruby>',
  'docs/Projects/2024/Q3/a-rather-long-folder-name/another-folder/Readme\ndocs/b',
  '-----BEGIN PUBLIC KEY-----\nTm8ga2V5\n-----END PUBLIC KEY-----\nThe old server’s.',
  'https://example.com/Aa1/' + 'a'.repeat(80),
];

test.each(DATA)('%s is refused by name, whatever its extension', async (_, content, reason) => {
  const names = ['file.md', 'file.txt', 'file', 'file.html'];
  const files = Object.fromEntries(names.map((name) => [name, content]));
  const { texts, skipped } = await read({ 'a.zip': zipOf(files) });
  expect(texts).toEqual([]);
  expect(skipped).toEqual(
    names.map((name) => expect.stringMatching(`^a.zip/${name}: .*${reason}`)),
  );
});

test.each([
  '[default]\nsecret_key = abc',
  '# Keys\nexport API_KEY=abc\nexport API_HOST=example.com',
  '// Settings\n{\n  // Or light\n  "theme": "dark"\n}',
])('%j is a note only if its file is named as one', async (content) => {
  const { notes, skipped } = await read({ 'a.zip': zipOf({ config: content, 'a.md': content }) });
  expect(notes).toMatchObject([{ path: 'a.md' }]);
  expect(skipped).toEqual([expect.stringMatching(/^a.zip\/config: .*paste it into a note/)]);
});

test('a binary file that is mostly strings is no note', async () => {
  const { texts, skipped } = await read({ profile: `\n\x05Name"0${'and a long id '.repeat(9)}` });
  expect([texts, skipped]).toEqual([[], [expect.stringContaining('Not a text file')]]);
});

test('a drawing with words above it is a note', async () => {
  const content = '---\nexcalidraw-plugin: raw\n---\nMy idea\n\n# Drawing\n```json\n{}\n```';
  expect((await read({ 'a.md': content })).texts).toEqual([expect.stringContaining('My idea')]);
});

test('so is a line of megabytes', () => {
  expect(reasonToRefuse('a'.repeat(9e6), { path: 'a.md' })).toBeUndefined();
});

test.each(PROSE)('%j is a note', async (content) => {
  const { texts } = await read({ 'file.md': content, 'file.txt': content });
  expect(texts).toEqual([expect.stringContaining(content), expect.stringContaining(content)]);
});

test('our own exports come back whole, whatever their notes hold', async () => {
  const texts = [
    ...DATA.map(([, content]) => content),
    '{"items": [{"uuid": "1", "content_type": "Note", "content": {"text": "a"}}]}',
    `${'a'.repeat(32)}\n\nid: ${'a'.repeat(32)}\ntype_: 9`,
  ];
  const [store, fresh] = [await memoryStore(), await memoryStore()];
  await importInto(store, { 'dump.json': texts.map((body, id) => ({ id, body })) });
  await importInto(fresh, (await exportOf(store)).chosen);
  expect(await liveTexts(fresh)).toEqual(texts.toSorted());

  for (const text of texts) {
    const alone = await read({ [`${fileNameOf(titleOf(text))}.md`]: text });
    expect(alone.texts).toEqual([expect.stringContaining(text)]);
  }
});

describe('an export’s own index', () => {
  const page = (body) => `<!doctype html><html><body>${body}</body></html>`;
  const keepNote = { title: 'Pain', textContent: 'farine' };
  const links = '<h1>目次</h1><ol><li><a href="a%201.html">A</a><li><a href="b.html">B</a></ol>';
  const pages = { 'a 1.html': page('A'), 'b.html': page('B') };

  test.each([
    [
      'Takeout’s, by its place',
      'Takeout/aperçu.html',
      page('Archive de'),
      { 'Takeout/Notes/a.json': keepNote },
    ],
    [
      'Takeout’s, by its markup',
      'x.html',
      page('<h1 class="data-folder-name" data-english-name="KEEP">'),
      {},
    ],
    [
      'Keep’s labels',
      'Takeout/Notes/Libellés.txt',
      'cuisine',
      { 'Takeout/Notes/a.json': keepNote },
    ],
    ['Notion’s', 'index.html', page(`<ul id="id::${'0'.repeat(36)}"><li>Espace</ul>`), {}],
    ['a list of all the other pages', '目次.html', page(links), pages],
  ])('is skipped: %s', async (_, name, content, others) => {
    const { notes, skipped } = await read({ 'a.zip': zipOf({ [name]: content, ...others }) });
    expect(notes).toHaveLength(Object.keys(others).length);
    expect(skipped).toEqual([expect.stringContaining(`a.zip/${name}: `)]);
  });

  test.each([
    ['words of its own', { 'index.html': page(`${links}<p>Read A first.</p>`), ...pages }],
    ['only some of the pages', { 'index.html': page(links), ...pages, 'c.html': page('C') }],
    ['no Keep beside it', { 'Takeout/menu.html': page('Noodles'), 'Takeout/old/a.txt': 'Rice' }],
    ['a folder of one’s own around it', { 'My/a.html': page('Mine'), 'My/Keep/a.json': keepNote }],
  ])('is not a page with %s', async (_, files) => {
    expect((await read({ 'a.zip': zipOf(files) })).notes).toHaveLength(Object.keys(files).length);
  });
});
