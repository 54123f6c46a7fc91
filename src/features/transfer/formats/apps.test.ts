import { read, zipOf } from '../../../../tests/transfer/importing';

describe('Zenotes', () => {
  const list = [
    { id: 'b', body: '# Newer' },
    { id: 'a', body: 'Older\r\ntext' },
  ];
  test.each([
    ['bare', list],
    ['under ZENOTES', { ZENOTES: list }],
    ['under COZY_NOTES, with numbered keys', { COZY_NOTES: { ...list } }],
    ['as text inside JSON', { ZENOTES: JSON.stringify(list) }],
    ['in a console’s quotes', `'${JSON.stringify(list)}'`],
    ['encoded twice', JSON.stringify(JSON.stringify(list))],
  ])('a dump %s keeps its order, whatever the file is called', async (_, dump) => {
    const { notes, texts } = await read({ 'dump.txt': dump });
    expect(texts).toEqual(['# Newer', 'Older\ntext']);
    expect(notes[0].fields.modified).toBeGreaterThan(notes[1].fields.modified);
  });

  test('a bad note is named, and the rest come in', async () => {
    const { texts, skipped } = await read({ 'z.json': [{ id: 1, body: {} }, null, ...list] });
    expect(texts).toHaveLength(2);
    expect(skipped).toEqual([
      'z.json, note 1: It has a list or object where text should be.',
      'z.json, note 2: It has no “body”.',
    ]);
  });
});

describe('Simplenote', () => {
  const dates = { creationDate: '2020-01-02T03:04:05.000Z', lastModified: '2021-01-01T00:00:00Z' };
  const json = {
    activeNotes: [
      { id: 'a', content: 'Bread\r\nflour', pinned: true, tags: ['food'], ...dates },
      { id: 'b', content: 'Menu\r\n[Loaf](simplenote://note/a)', ...dates },
    ],
    trashedNotes: [{ id: 'c', content: 'Gone', ...dates }],
  };
  const twin = 'Bread\r\nflour\r\n\r\nTags:\r\n  food';

  test('the zip gives each note once', async () => {
    const files = { 'Bread.txt': twin, 'trash/Gone.txt': 'Gone', 'source/notes.json': json };
    const { notes, skipped } = await read({ 'notes.zip': zipOf(files) });
    const fields = { created: Date.UTC(2020, 0, 2, 3, 4, 5), modified: Date.UTC(2021, 0, 1) };
    expect(notes).toMatchObject([
      { text: 'Bread\nflour\n\n#food', fields: { ...fields, pinned: true }, trashed: false },
      { text: 'Menu\n[[Bread|Loaf]]', fields: { pinned: false } },
      { text: 'Gone', trashed: true },
    ]);
    expect(skipped).toEqual(Array(2).fill(expect.stringContaining('A second copy')));
  });

  test('among loose files, only a true twin is left out', async () => {
    const { texts } = await read({ 'Bread.txt': twin, 'Mine.txt': 'Mine', 'notes.json': json });
    expect(texts.slice(2)).toEqual(['Gone', 'Mine']);
  });
});

test('Google Keep: a Takeout in any language', async () => {
  const dates = { createdTimestampUsec: 16e14 + 1999, userEditedTimestampUsec: 17e14 };
  const { notes, skipped } = await read({
    'takeout.zip': zipOf({
      'Takeout/archive_browser.html': '<html>Index</html>',
      'Takeout/Notizen/Labels.txt': 'on the road',
      'Takeout/Notizen/Trip.html': '<html>Trip</html>',
      'Takeout/Notizen/map.png': 'picture',
      'Takeout/Notizen/Trip.json': {
        title: 'Trip\nto Oslo',
        listContent: [
          { text: 'Tickets', isChecked: true },
          { text: 'Coat', isChecked: false },
        ],
        labels: [{ name: 'on the road!' }],
        attachments: [{ filePath: 'map.png' }, { filePath: 'lost.jpg' }],
        isPinned: true,
        ...dates,
      },
      'Takeout/Notizen/2.json': {
        title: '',
        textContent: 'No title',
        annotations: [{ title: 'A page', url: 'https://example.com/' }],
        isArchived: true,
        isTrashed: true,
      },
    }),
  });
  expect(notes).toMatchObject([
    {
      text:
        '# Trip to Oslo\n\n- [x] Tickets\n- [ ] Coat\n\n(Attachment not imported: map.png)\n\n' +
        '(Attachment not imported: lost.jpg)\n\n#on-the-road',
      fields: { created: 16e11 + 1, modified: 17e11, pinned: true },
    },
    { text: 'No title\n\n[A page](https://example.com/)\n\n#archived', trashed: true },
  ]);
  const named = ['Trip.html', 'Labels.txt', 'archive_browser.html'];
  expect(skipped).toEqual(named.map((name) => expect.stringContaining(name)));
});

test('Notion: a zip in a zip, with links between pages', async () => {
  const [home, child, absent] = ['a', 'b', 'c'].map((digit) => digit.repeat(32));
  const exportAs = (root) => ({
    'export.zip': zipOf({
      'Part-1.zip': zipOf({
        [`${root}/Home ${home}.md`]: `# Home\n\n[Café: menu](Home%20${home}/Caf%C3%A9%20menu%20${child}.md) [Far](Far%20${absent}.md)`,
        [`${root}/Home ${home}/Café menu ${child}.md`]:
          '# Café: menu\n\nCreated: May 14, 2021 4:40 PM\nTags: food, to try\n\nText',
        [`${root}/Tasks ${absent}.csv`]: 'a,b',
        [`${root}/index.html`]: '<html>Index</html>',
      }),
    }),
  });
  const { notes, texts, skipped } = await read(exportAs('Export-1'));
  expect(texts[0]).toBe('# Home\n\n[[Café: menu]] [[Far]]');
  expect(texts[1]).toMatch(/Text\n\n#food #to-try$/);
  expect(notes[1].fields.created).toBe(new Date(2021, 4, 14, 16, 40).getTime());
  expect(skipped).toEqual([
    expect.stringContaining('.csv: '),
    expect.stringContaining('index.html'),
  ]);
  const stored = ({ path, identity, text, fields }) => ({ path, identity, text, fields });
  expect((await read(exportAs('Export-2'))).notes.map(stored)).toEqual(notes.map(stored));
});

test('Bear: a backup', async () => {
  const info = (more) => ({
    'net.shinyfrog.bear': { creationDate: '2022-02-03T04:05:06Z', ...more },
  });
  const { notes, skipped } = await read({
    'b.bear2bk': zipOf({
      'A.textbundle/text.md': '# A\n#a/b #two words# #one and #other\n`#not this#` C# or F#',
      'A.textbundle/info.json': info({ pinned: 1, trashed: 0 }),
      'A.textbundle/assets/data.txt': 'attached',
      'B.textbundle/text.markdown': '# \nUntitled',
      'B.textbundle/info.json': info({ trashed: 1 }),
      'C.textbundle/text.md': '',
      'C.textbundle/info.json': info({ encrypted: 1 }),
      'D.textbundle/text.md': 'Its info is broken',
      'D.textbundle/info.json': '{"net',
    }),
  });
  expect(notes).toMatchObject([
    {
      text: '# A\n#a/b #two-words #one and #other\n`#not this#` C# or F#',
      fields: { pinned: true, created: Date.UTC(2022, 1, 3, 4, 5, 6) },
      trashed: false,
    },
    { text: 'Untitled', trashed: true },
    { text: '# D\n\nIts info is broken' },
  ]);
  const reasons = ['data.txt: An attachment', 'Locked in Bear', 'info.json: The JSON is damaged'];
  expect(skipped).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
});

describe('HTML', () => {
  test('My Notes: fragments named by their titles', async () => {
    const { texts } = await read({
      'notes.zip': zipOf({
        'Today.html':
          'First<div>Second <b>bold</b></div><div><br></div><div><b><input type="checkbox" checked> Done</b></div>' +
          '<div><input type="checkbox"> Open</div><div>See <a href="Other.html">that</a></div>',
        'Other.html': '<h1>Part</h1><img src="data:image/png;base64,AAAA"><script>x()</script>',
      }),
    });
    expect(texts).toEqual([
      '# Today\n\nFirst\nSecond **bold**\n\n- [x] **Done**\n- [ ] Open\n\nSee [[Other|that]]',
      '# Other\n\n# Part\n\n(Attachment not imported: image/png)',
    ]);
  });

  test.each([
    ['<title>Plans</title><p>Text', '# Plans\n\nText'],
    ['<title>Plans – Site</title><h1>Plans</h1>', '# Plans'],
    ['<p>&lt;b&gt; *stays* text', '# page\n\n\\<b> \\*stays\\* text'],
  ])('a whole page: %s', async (html, text) => {
    expect((await read({ 'page.txt': `<!DOCTYPE html>${html}` })).texts).toEqual([text]);
  });
});
