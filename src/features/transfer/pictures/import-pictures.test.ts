import { randomBytes } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { read, zipOf } from '../../../../tests/transfer/importing';
import { importWhole, liveTexts } from '../../../../tests/transfer/notebook';
import {
  dataUrl,
  enex,
  enexNote,
  media,
  pathOf,
  png,
  resource,
} from '../../../../tests/transfer/pictures';
import { listPictures, readPicture } from '../../../storage/pictures/pictures';
import { missingPictures } from '../../../storage/pictures/usage';

const MB = 1024 * 1024;
const [A, B] = [png(1), png(2)];
const [a, b] = [pathOf(A), pathOf(B)];
const LONG = `${'word '.repeat(70)}end`;

// As in a process that has compiled many patterns. Some then overflow the stack on a long match.
beforeAll(() => setFlagsFromString('--no-regexp-optimization'));
afterAll(() => setFlagsFromString('--regexp-optimization'));

async function imported(files) {
  const store = await memoryStore();
  const result = await importWhole(store, files);
  expect(await missingPictures(store)).toEqual([]);
  return { store, ...result, texts: await liveTexts(store) };
}

test.each([
  ['![cat](../img/a%20b.png)', `![cat](${a})`],
  ['![](<../img/a b.png> "Title")', `![a b.png](${a} "Title")`],
  ['![cat|200](/img/A%20B.PNG?raw=1)', `![cat|200](${a})`],
  ['![](a%20b.png)', `![a b.png](${a})`],
  ['![[a b.png]] ![[img/a b.png|300x200]]', `![a b.png](${a}) ![a b.png|300](${a})`],
  ['![[a b.png#right|A cat]]', `![A cat](${a})`],
  ['| x |\n| - |\n| ![[a b.png\\|90]] |', `| x |\n| - |\n| ![a b.png\\|90](${a}) |`],
  ['<IMG alt="A &amp; B" src=\'..\\img\\a b.png\' width=80px>', `![A & B|80](${a})`],
  [
    '<p align="center"><img src="../img/a b.png"></p>',
    `<p align="center">\n\n![a b.png](${a})\n\n</p>`,
  ],
  ['[![x](../img/a%20b.png)](https://example.com)', `[![x](${a})](https://example.com)`],
  ['[a b.png](../img/a%20b.png)\n\n[see](a%20b.png) it', `![a b.png](${a})\n\n[see](a%20b.png) it`],
  ['![](a%20b.png)<!-- {"width":88} -->', `![a b.png|88](${a})<!-- {"width":88} -->`],
  ['![x][1] end\n\n[1]: ../img/a%20b.png', `![x](${a}) end\n\n`],
  ['![x](a%20b.png (By Ann))', `![x](${a} (By Ann))`],
  ['![x][1]\n\n[1]: a%20b.png "By Ann"', `![x](${a})\n\n[1]: ${a} "By Ann"`],
  ['![x][1]\n\n- [1]: <a b.png>\n  more', `![x](${a})\n\n- [1]: ${a}\n  more`],
  ['<img src="a b.png" alt="x" title=\'By "Ann"\'>', `![x](${a} "By \\"Ann\\"")`],
  [`![[a b.png|${LONG}]]`, `![${LONG}](${a})`],
  [`![x](${dataUrl(A)})`, `![x](${a})`],
])('markdown with picture link %#', async (written, expected) => {
  const { texts, skipped } = await imported({
    'v/notes/n.md': `# N\n\n${written}`,
    ...(!written.includes('data:') && { 'v/img/a b.png': A }),
  });
  expect({ texts, skipped }).toEqual({ texts: [`# N\n\n${expected}`], skipped: [] });
});

test('a name may look like a scheme or hold an entity, and a note may be named after it', async () => {
  const { texts, skipped } = await imported({
    'v/n.md': '# N\n![[at-9:30.png]] ![x](q&amp;a.png) ![[q&a.png|300]]',
    'v/q&a.png.md': '# About it',
    'v/at-9:30.png': A,
    'v/q&a.png': B,
  });
  expect(texts).toEqual([
    '# About it',
    `# N\n![at-9:30.png](${a}) ![x](${b}) ![q&a.png|300](${b})`,
  ]);
  expect(skipped).toEqual([]);
});

test('a picture inside inline code goes to the end, where it shows', async () => {
  const { texts } = await imported({
    'a.enex': enex(enexNote('T', `<code>${media(A)}</code>`, resource(A, 'a.png'))),
  });
  expect(texts).toEqual([`# T\n\n\`(Attachment not imported: a.png)\`\n\n![a.png](${a})`]);
});

test('a picture above the heading does not become the title', async () => {
  const { texts } = await imported({ 'v/N.md': '![](a.png)\n\n# N\n![](a.png)', 'v/a.png': A });
  expect(texts).toEqual([`![](${a})\n\n# N\n![a.png](${a})`]);
});

test('code, comments and pictures on the web stay as they are', async () => {
  const text =
    '# N\n`![](a.png)` <!-- ![[a.png]] --> ![](https://x.test/a.png)\n```\n![](a.png)\n```';
  const { texts, skipped, store } = await imported({ 'v/n.md': text, 'v/a.png': A });
  expect(texts).toEqual([text]);
  expect(skipped).toEqual(['v/a.png: An attachment that no imported note shows.']);
  expect(await listPictures(store)).toEqual([]);
});

test('of two pictures with one name, an embed takes the nearer and a path never guesses', async () => {
  const { texts, skipped } = await imported({
    'v/one/n.md': '# One\n![[p.png]]',
    'v/one/img/p.png': A,
    'v/two/n.md': '# Two\n![[p.png]]',
    'v/two/img/p.png': B,
    'v/three/n.md': '# Three\n![](img/p.png)',
  });
  expect(texts).toEqual([
    `# One\n![p.png](${a})`,
    '# Three\n![](img/p.png)',
    `# Two\n![p.png](${b})`,
  ]);
  expect(skipped).toEqual(['v/three/n.md: p.png: This picture is not among the imported files.']);
});

test('what cannot come in is named with its cause, and keeps its link', async () => {
  const links =
    '![](big.png) ![](vast.png) ![](fake.png) ![](scan.tiff) ![](data:image/png;base64,@)';
  const { texts, skipped, pictures } = await imported({
    'v/n.md': `# N\n${links} ![](a.png) ![](same.png)`,
    'v/big.png': png(1, Buffer.alloc(20 * MB)),
    'v/vast.png': png(1, undefined, [20_000, 20_000]),
    'v/fake.png': 'Not found',
    'v/scan.tiff': 'II*',
    'v/a.png': A,
    'v/same.png': A,
  });
  expect(texts).toEqual([`# N\n${links} ![a.png](${a}) ![same.png](${a})`]);
  expect(pictures).toBe(1);
  expect(skipped).toEqual(
    [
      /scan.tiff: An attachment/,
      /big.png: .*up to 20 MB/,
      /vast.png: .*megapixels/,
      /fake.png: .*not a PNG/,
      /n.md: image\/png: .*damaged/,
    ].map((reason) => expect.stringMatching(reason)),
  );
});

test('embedded data may make a file larger than a note', async () => {
  const large = png(1, randomBytes(8 * MB));
  const { texts, skipped } = await imported({
    'n.md': `# N\n![](${dataUrl(large)})\n![](${dataUrl(randomBytes(4 * MB))})`,
  });
  expect(texts).toEqual([`# N\n![image](${pathOf(large)})\n(Attachment not imported: image/png)`]);
  expect(skipped).toEqual([expect.stringContaining('not a PNG')]);
});

test('embedded data larger than a note may stand in a definition', async () => {
  const large = png(1, randomBytes(5 * MB));
  const { texts } = await imported({ 'n.md': `# N\n![x][1]\n\n[1]: ${dataUrl(large)}` });
  expect(texts).toEqual([`# N\n![x](${pathOf(large)})\n\n`]);
});

test('an SVG embedded as text comes in', async () => {
  const svg = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><text>é#</text></svg>";
  const html = `<p><img alt="Logo" src="data:image/svg+xml;utf8,${svg.replace('#', '%23')}"></p>`;
  const { texts } = await imported({ 'p.html': html });
  expect(texts).toEqual([`# p\n\n![Logo](${pathOf(Buffer.from(svg), 'svg')})`]);
});

test('Evernote: pictures longer than a chunk, used twice, in code, unplaced or falsely hashed', async () => {
  const long = png(3, randomBytes(700_000));
  const { texts, skipped, store } = await imported({
    'a.enex': enex(
      enexNote(
        '1',
        `${media(long)}<br/>${media(long)}`,
        resource(A, 'a.png') + resource(long, 'l.png'),
      ),
      enexNote('2', `<div style="--en-codeblock:true">${media(B)}</div>`, resource(B, 'b.png')),
      enexNote('3', '<en-media type="image/png" hash="0"/> end', resource(A, 'a.png')),
      enexNote('4', `<img src="${dataUrl(B)}"/>`),
    ),
  });
  const link = `![l.png](${pathOf(long)})`;
  expect(texts).toEqual([
    `# 1\n\n${link}\n${link}\n\n![a.png](${a})`,
    `# 2\n\n\`\`\`\n(Attachment not imported: b.png)\n\`\`\`\n\n![b.png](${b})`,
    `# 3\n\n![a.png](${a}) end`,
    `# 4\n\n![image](${b})`,
  ]);
  expect(skipped).toEqual([]);
  expect(long.equals(await readPicture(store, pathOf(long).slice(9)))).toBe(true);
});

test('a picture that Keep lists but the archive lacks, or that HTML embeds badly, keeps its mark', async () => {
  const { texts, skipped } = await imported({
    'k.json': { title: 'K', textContent: '', attachments: [{ filePath: 'lost.jpg' }] },
    'p.html': '<img src="data:image/png;base64,AAAA">',
  });
  expect(texts).toEqual([
    '# K\n\n(Attachment not imported: lost.jpg)',
    '# p\n\n(Attachment not imported: image/png)',
  ]);
  expect(skipped).toEqual([
    expect.stringMatching(/^k.json: lost.jpg: .*not among/),
    expect.stringMatching(/^p.html: image\/png: .*not a PNG/),
  ]);
});

test('a full disk stops the import before a note links to nothing', async () => {
  const store = await memoryStore();
  const files = { 'v.zip': zipOf({ 'n.md': '# N\n![](a.png)', 'a.png': A }) };
  const put = jest.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await expect(importWhole(store, files)).rejects.toThrow('“a.png” could not be stored');
  put.mockRestore();
  expect(await liveTexts(store)).toEqual([]);
  await importWhole(store, files);
  expect(await liveTexts(store)).toEqual([`# N\n![a.png](${a})`]);
});

test('reading holds no embedded picture', async () => {
  const { notes } = await read({ 'p.html': `<img src="${dataUrl(png(1, randomBytes(MB)))}">` });
  expect(JSON.stringify(notes).length).toBeLessThan(1000);
});
