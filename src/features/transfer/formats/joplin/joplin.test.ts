import { memoryStore } from '../../../../../tests/storage/memory-store';
import { read } from '../../../../../tests/transfer/importing';
import { importWhole, liveTexts } from '../../../../../tests/transfer/notebook';
import {
  joplinId as id,
  joplinItem as item,
  tarOf,
} from '../../../../../tests/transfer/other-apps';
import { dataUrl, pathOf, png } from '../../../../../tests/transfer/pictures';

const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`raw/${name}`, content]));

const notebook = {
  ...item(
    1,
    1,
    `Seeds\n\nbeans\n\nsown: May\n\nSee [the jobs](:/${id(2)}), not \`[a](:/${id(2)})\`.`,
    {
      parent_id: id(11),
      created_time: '2024-01-01T00:00:00.000Z',
      user_created_time: '2021-03-04T05:06:07.000Z',
      user_updated_time: '2022-03-04T05:06:07.000Z',
      source_url: 'https://example.com/seeds',
      deleted_time: 0,
    },
  ),
  ...item(2, 1, 'Jobs\n\nby the gate', { is_todo: 1, todo_due: 17e11, todo_completed: 17e11 }),
  ...item(3, 1, 'Old', { deleted_time: 17e11 }),
  ...item(4, 1, '\n\nNo title', { parent_id: id(12) }),
  ...item(10, 2, '🌱 Garden', { parent_id: '' }),
  ...item(11, 2, 'Raised beds', { parent_id: id(10) }),
  ...item(12, 2, 'Loop', { parent_id: id(12), deleted_time: 17e11 }),
  ...item(20, 5, 'spring'),
  ...item(21, 6, undefined, { note_id: id(1), tag_id: id(20) }),
};

test.each([
  ['a JEX', { 'notes.jex': tarOf(notebook) }],
  ['a raw folder', inFolder(notebook)],
])('%s gives notes, to-dos, notebooks, tags, dates, links and the trash', async (_, files) => {
  const { notes, skipped } = await read(files);
  expect(notes).toMatchObject([
    {
      text:
        `# Seeds\n\nbeans\n\nsown: May\n\nSee [[Jobs|the jobs]], not \`[a](:/${id(2)})\`.\n\n` +
        'Source: <https://example.com/seeds>\n\n#Garden/Raised-beds #spring',
      fields: { created: Date.UTC(2021, 2, 4, 5, 6, 7), modified: Date.UTC(2022, 2, 4, 5, 6, 7) },
      trashed: false,
    },
    { text: '# Jobs\n\n- [x] Jobs, due 2023-11-14 22:13 UTC\n\nby the gate' },
    { text: '# Old', trashed: true },
    { text: 'No title\n\n#Loop', trashed: true },
  ]);
  expect(skipped).toEqual([]);
});

test('a link keeps its heading, and its own note among two of one title', async () => {
  const { texts } = await read(
    inFolder({
      ...item(1, 1, `Index\n\n[sow](:/${id(2)}#in-may) [other](:/${id(3)})`),
      ...item(2, 1, 'Plan\n\n## In May', { parent_id: id(10) }),
      ...item(3, 1, 'Plan\n\nRest', { parent_id: id(11) }),
      ...item(10, 2, 'Garden'),
      ...item(11, 2, 'Home'),
    }),
  );
  expect(texts).toEqual([
    '# Index\n\n[[Plan (1)#in-may|sow]] [[Plan (2)|other]]',
    expect.stringMatching(/Plan \(1\).*In May/s),
    expect.stringMatching(/Plan \(2\).*Rest/s),
  ]);
});

test('keys, revisions, encrypted and damaged items are named, and are no notes', async () => {
  const { texts, skipped } = await read(
    inFolder({
      [`${id(5)}.md`]: `Cut\n\nshort\n\nid: ${id(5)}\nparent_`,
      ...item(1, 9, undefined, { content: '{"iv":"secret"}' }),
      ...item(2, 13, undefined, { body_diff: '"[]"' }),
      ...item(3, 1, undefined, { encryption_applied: 1, encryption_cipher_text: 'JED01' }),
      ...item(4, 5, 'unused'),
      [`${id(6)}.md`]: '# A note that is only named like an item',
    }),
  );
  expect(texts).toEqual([expect.stringContaining('only named like an item')]);
  expect(skipped).toEqual(
    ['damaged', 'encryption key', 'earlier version', 'Encrypted by Joplin', '(unused)'].map(
      (part) => expect.stringContaining(part),
    ),
  );
});

test('pictures come in, other attachments are named, and nothing doubles', async () => {
  const [first, second, third] = [png(1), png(2), png(3)];
  const files = {
    ...item(1, 1, `A\n\n![bed](:/${id(10)}) [plan](:/${id(12)}) ![lost](:/${id(13)})`),
    ...item(
      2,
      1,
      `B\n\n<p><b>Bold</b></p><p><img alt="b" src=":/${id(11)}"></p><p><img alt="c" src="${dataUrl(third)}"></p><p><a href=":/${id(1)}">A</a></p>`,
      {
        markup_language: 2,
      },
    ),
    ...item(10, 4, 'bed.png', { mime: 'image/png' }),
    ...item(11, 4, 'clipped', { mime: 'image/png' }),
    ...item(12, 4, 'plan.md', { mime: 'text/markdown' }),
    ...item(13, 4, 'lost.png', { mime: 'image/png', file_extension: 'png' }),
    [`resources/${id(10)}.png`]: first,
    [`resources/${id(11)}`]: second,
    [`resources/${id(12)}.md`]: '# Only an attachment',
  };
  const store = await memoryStore();
  const { pictures, skipped } = await importWhole(store, { 'a.jex': tarOf(files) });
  const texts = [
    `# A\n\n![bed](${pathOf(first)}) [plan](resources/${id(12)}.md) ![lost](resources/${id(13)}.png)`,
    `# B\n\n**Bold**\n\n![b](${pathOf(second)})\n\n![c](${pathOf(third)})\n\n[[A]]`,
  ];
  expect([pictures, await liveTexts(store)]).toEqual([3, texts]);
  expect(skipped).toEqual(
    ['(plan.md): An attachment', '(lost.png): This attachment is not', 'This picture is not'].map(
      (part) => expect.stringContaining(part),
    ),
  );
  await importWhole(store, inFolder(files));
  expect(await liveTexts(store)).toEqual(texts);
});
