import { read } from '../../../../../tests/transfer/importing';
import {
  lexical,
  SN_BACKUP,
  snItem,
  snZipOf,
  superText,
  uuid,
} from '../../../../../tests/transfer/other-apps';
import { dataUrl, png } from '../../../../../tests/transfer/pictures';

const backupOf = (...items) => ({ [SN_BACKUP]: { version: '004', items } });
const own = (fields) => ({ appData: { 'org.standardnotes.sn': fields } });
const naming = (...numbers) => ({ references: numbers.map((number) => ({ uuid: uuid(number) })) });
const containing = (...parts) => parts.map((part) => expect.stringContaining(part));

async function textOf(text, more = {}, ...others) {
  const written = typeof text === 'string' ? text : JSON.stringify(text);
  const result = await read(backupOf(snItem(1, 'Note', { text: written, ...more }), ...others));
  return result.notes.find(({ path }) => path.endsWith(uuid(1)))?.text ?? result.skipped[0];
}

const items = [
  snItem(
    1,
    'Note',
    {
      title: 'Seeds',
      text: 'beans',
      starred: true,
      ...naming(2),
      ...own({ pinned: true, client_updated_at: '2022-03-04T05:06:07Z' }),
    },
    { created_at: '2021-03-04T05:06:07Z', updated_at: '2024-01-01T00:00:00Z' },
  ),
  snItem(
    2,
    'Note',
    { title: 'Jobs', text: 'dig', trashed: true, ...naming(13, 14) },
    { created_at: '2021-03-04T05:06:07Z', updated_at: '1970-01-01T00:00:00.000Z' },
  ),
  snItem(3, 'Note', { title: 'Done', text: 'long ago', ...own({ archived: true }) }),
  snItem(10, 'Tag', { title: 'garden' }),
  snItem(11, 'Tag', { title: 'beds', ...naming(10, 1) }),
  snItem(13, 'Tag', { title: 'garden.tools' }),
  snItem(14, 'Tag', { title: 'node.js' }),
  snItem(20, 'SN|ItemsKey', { itemsKey: '5ec2e7' }),
  snItem(21, 'SN|File', { name: 'plan.pdf', key: '5ec2e7', ...naming(1) }),
];

test.each([
  ['zip', { 'backup.zip': snZipOf(items) }, ['Items/: Second copies']],
  ['bare backup', backupOf(...items), []],
  ['fenced backup', { 'a.md': `\`\`\`json\n${JSON.stringify({ items })}\n\`\`\`` }, []],
  ['renamed backup', { 'notes.json': { items } }, []],
])(
  'a %s gives its notes with their tags, dates and flags, and no key',
  async (_, files, copies) => {
    const { notes, skipped } = await read(files);
    const created = Date.UTC(2021, 2, 4, 5, 6, 7);
    expect(notes).toMatchObject([
      {
        path: `standard-notes/${uuid(1)}`,
        text: '# Seeds\n\nbeans\n\n[[Jobs]]\n\n(Attachment not imported: plan.pdf)\n\n#garden/beds #starred',
        fields: { created, modified: Date.UTC(2022, 2, 4, 5, 6, 7), pinned: true },
      },
      {
        text: '# Jobs\n\ndig\n\n#garden/tools #node-js',
        fields: { modified: created },
        trashed: true,
      },
      { fields: { archived: true } },
    ]);
    expect(skipped).toEqual(
      containing(...copies, '(SN|ItemsKey): A key', 'plan.pdf): Standard Notes leaves'),
    );
  },
);

test('an encrypted or damaged backup is refused, with what to do', async () => {
  const whole = JSON.stringify({ version: '004', items });
  const { notes, skipped } = await read({
    'locked.txt': { version: '004', items: [snItem(1, 'Note', '004:abc:def')], keyParams: {} },
    'cut.txt': whole.slice(0, -40),
    'changed.txt': whole.replace('"beans"', 'beans'),
    'remarked.txt': `// From May\n${whole}`,
  });
  expect(notes).toEqual([]);
  expect(skipped).toEqual(containing('choose Decrypted', 'damaged', 'damaged', 'damaged'));
});

test('an item that is encrypted, deleted or damaged costs only itself', async () => {
  const { texts, skipped } = await read(
    backupOf(
      snItem(1, 'Note', { text: { no: 'text' } }),
      snItem(2, 'Note', '004:abc:def'),
      snItem(3, 'Note', null, { deleted: true }),
      snItem(4, 'Note', { text: 'Sound' }),
    ),
  );
  expect(texts).toEqual(['Sound']);
  expect(skipped).toEqual(
    containing('where text should be', 'could not decrypt', 'Deleted for good'),
  );
});

describe('editors', () => {
  const tokens = [{ service: 'Mail', account: 'me', secret: 'JBSWY3DP' }];
  const editor = (identifier) =>
    snItem(9, 'SN|Component', {
      area: 'editor-editor',
      package_info: { identifier },
      associatedItemIds: [uuid(1)],
    });

  test.each([
    ['its type', 'otpauth', { noteType: 'authentication' }, []],
    ['its editor, in an old backup', 'otpauth', {}, [editor('org.standardnotes.token-vault')]],
    ['its shape, after a change of editor', tokens, { noteType: 'plain-text' }, []],
  ])('an authenticator is known by %s', async (_, text, more, others) => {
    expect(await textOf(text, more, ...others)).toContain('An authenticator’s secrets');
  });

  test('JSON is a note where its writer typed it, and not where a plug-in keeps it', async () => {
    expect(await textOf({ a: 1 }, { noteType: 'plain-text' })).toBe('{"a":1}');
    expect(await textOf({ a: 1 }, { editorIdentifier: 'dev.example.sketch' })).toContain(
      'cannot read',
    );
  });

  test('rich text, code and checklists', async () => {
    const rich = editor('org.standardnotes.plus-editor');
    expect(await textOf('One <b>word</b>', {}, rich)).toBe('One **word**');
    expect(await textOf('One <b>word</b>', { noteType: 'markdown' })).toBe('One <b>word</b>');
    const appData = { 'org.standardnotes.sn.components': { any: { mode: 'Python' } } };
    expect(await textOf('# a\n```', { noteType: 'code', appData })).toBe(
      '````python\n# a\n```\n````',
    );
    const tasks = [{ description: 'Dig *deep*', completed: true }, { description: 'Sow' }];
    expect(
      await textOf({ schemaVersion: '1.0.0', groups: [{ name: 'May', tasks, draft: 'Wat' }] }),
    ).toBe('## May\n\n- [x] Dig \\*deep\\*\n- [ ] Sow\n- [ ] Wat');
  });

  test('a spreadsheet becomes a table of what its cells show', async () => {
    const rows = [
      {
        index: 0,
        cells: [
          { index: 0, value: 'Day' },
          { index: 3, value: 'a|b' },
        ],
      },
      {
        index: 7,
        cells: [
          { index: 0, value: 45_292, format: 'mm/dd/yyyy' },
          { index: 3, value: 0.07, format: '0%' },
        ],
      },
      { index: 8, cells: [{ index: 3, value: 0, formula: 'A1-A1', comment: 'check' }] },
    ];
    expect((await textOf({ sheets: [{ rows }] })).replace(/ +/g, ' ')).toBe(
      '| Day | a\\|b |\n| --- | --- |\n| 2024-01-01 | 7% |\n| | 0 (check) |',
    );
  });
});

describe('Super notes', () => {
  const p = (...children) => lexical('paragraph', children);
  const text = (words, format) => ({ type: 'text', text: words, format });
  const li = (children, more) => lexical('listitem', children, more);
  const cell = (words, headerState) => lexical('tablecell', [p(words)], { headerState });
  const row = (...cells) => lexical('tablerow', cells);
  const others = [snItem(2, 'Note', { title: 'Other' }), snItem(3, 'SN|File', { name: 'a.pdf' })];

  test.each([
    [lexical('heading', ['Top'], { tag: 'h3' }), '### Top'],
    [
      p(text('a', 1), ' ', text('b', 2), ' ', text('c', 4), ' ', text('d', 16)),
      '**a** *b* ~~c~~ `d`',
    ],
    [
      p('10', text('8', 64), ' H', text('2', 32), ' ', text('e', 128)),
      '10<sup>8</sup> H<sub>2</sub> ==e==',
    ],
    [p('<b> & *not* bold'), '\\<b> & \\*not\\* bold'],
    [lexical('quote', ['Said']), '> Said'],
    [p(lexical('link', ['Site'], { url: 'https://example.com/' })), '[Site](https://example.com/)'],
    [p(lexical('mark', ['kept']), lexical('overflow', [' too'])), 'kept too'],
    [
      lexical(
        'list',
        [
          li(['a']),
          li([lexical('list', [li(['b'], { checked: true })], { listType: 'check' })]),
          li(['c']),
        ],
        { listType: 'number', start: 3 },
      ),
      '3. a\n   - [x] b\n4. c',
    ],
    [
      lexical(
        'code',
        [
          { type: 'code-highlight', text: 'a <b' },
          { type: 'linebreak' },
          { type: 'tab', text: '\t' },
          'c',
        ],
        { language: 'js' },
      ),
      '```js\na <b\n\tc\n```',
    ],
    [
      lexical('table', [row(cell('a', 3), cell('b', 1)), row(cell('c', 2), cell('d', 0))]),
      '| a | b |\n| --- | --- |\n| c | d |',
    ],
    [
      lexical('collapsible-container', [
        lexical('collapsible-title', ['More']),
        lexical('collapsible-content', [p('Inside')]),
      ]),
      '**More**\n\nInside',
    ],
    [{ type: 'horizontalrule' }, '---'],
    [{ type: 'youtube', videoID: 'abc' }, 'https://www.youtube.com/watch?v=abc'],
    [{ type: 'tweet', id: '12' }, 'https://twitter.com/i/web/status/12'],
    [
      { type: 'unencrypted-image', src: 'https://example.com/a.png', alt: 'A' },
      '![A](https://example.com/a.png)',
    ],
    [
      { type: 'inline-file', src: dataUrl(png(1)), mimeType: 'image/png', fileName: 'a.png' },
      '(Attachment not imported: a.png)',
    ],
    [
      {
        type: 'inline-file',
        src: 'data:audio/mp3;base64,AA',
        mimeType: 'audio/mp3',
        fileName: 'a.mp3',
      },
      '(Attachment not imported: a.mp3)',
    ],
    [{ type: 'snfile', fileUuid: uuid(3) }, '(Attachment not imported: a.pdf)'],
    [p('See ', { type: 'snbubble', itemUuid: uuid(2) }), 'See [[Other]]'],
    [
      { type: 'poll', question: 'When?', options: [{ uid: 'x1', text: 'Now' }], format: 'left' },
      'When? Now',
    ],
    [lexical('callout', [p('Mind')], { direction: 'ltr' }), 'Mind'],
  ])('node %#', async (node, markdown) => {
    const note = await textOf(superText(p('Start'), node), {}, ...others);
    expect(note.replace(/<(https:\S+)>|\[(https:\S+)\]\(\2\)/, '$1$2')).toBe(
      `Start\n\n${markdown}`,
    );
  });

  test('one that was exported by itself is a note too', async () => {
    expect((await read({ 'Jobs.json': superText(p('Dig')) })).texts).toEqual(['# Jobs\n\nDig']);
  });
});
