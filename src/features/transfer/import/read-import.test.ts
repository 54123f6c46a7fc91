import fc from 'fast-check';
import { FILE_DATE, pause, read, sourcesOf, zipOf } from '../../../../tests/transfer/importing';
import { readImport } from './read-import';

const MB = 1024 * 1024;
const CENTRAL = Buffer.from('PK\x01\x02');

/** A zip whose directory is changed, entry by entry. */
function patched(files, patch, options = {}) {
  const zip = Buffer.from(zipOf(files, options));
  for (let at = zip.indexOf(CENTRAL); at >= 0; at = zip.indexOf(CENTRAL, at + 4)) {
    patch(zip.subarray(at));
  }
  return zip;
}
const claiming = (size) => (entry) => entry.writeUInt32LE(size, 24);
const many = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.md`, 'a']));

test('every file is imported or named, and a bad one does not stop the rest', async () => {
  const { notes, skipped } = await read({
    'vault.zip': zipOf({
      'v/.obsidian/app.json': '{}',
      'v/.obsidian/workspace.json': '{}',
      '__MACOSX/v/._a.md': 'x',
      'v/.DS_Store': 'x',
      'v/photo.HEIC': 'x',
      'v/board.canvas': '{}',
      'v/other.json': '{"a": 1}',
      'v/broken.json': '{"activeNotes": [',
      'v/binary.md': Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13),
      'v/blank.md': '',
      'v\\good.md': '# Good',
    }),
    'cut.zip': zipOf(many(3)).slice(0, -30),
    'fake.zip': 'Not found',
  });
  expect(notes).toMatchObject([{ path: 'v/good.md', fields: { modified: FILE_DATE } }]);
  expect(skipped).toEqual(
    [
      'vault.zip/v/.obsidian/: A hidden',
      'vault.zip/__MACOSX/: A hidden',
      '.DS_Store: A hidden',
      'photo.HEIC: An attachment',
      'board.canvas: Not a kind',
      'other.json: JSON, but not an export',
      'broken.json: The JSON is damaged',
      'binary.md: Not a text file',
      'blank.md: Empty',
      'cut.zip: The zip is damaged',
      'fake.zip: The zip is damaged',
    ].map((line) => expect.stringContaining(line)),
  );
});

test('a zip is known by its content', async () => {
  expect((await read({ 'notes.txt': zipOf({ 'a.md': '# A' }) })).texts).toEqual(['# A']);
});

test('names in code page 437 are read', async () => {
  const zip = patched({ 'cafX.md': 'a' }, (entry) => (entry[49] = 0x82));
  expect((await read({ 'a.zip': zip })).texts).toEqual(['# café\n\na']);
});

test.each([
  ['a wrong checksum', (entry) => (entry[16] ^= 1), 'damaged'],
  ['more bytes than it claims', claiming(10), 'damaged'],
  ['a password', (entry) => (entry[8] |= 1), 'password'],
  ['another compression', (entry) => (entry[10] = 14), 'other than Deflate'],
  ['too large a size', claiming(4000 * MB), '5 MB'],
])('an entry with %s is named', async (_, patch, reason) => {
  const { texts, skipped } = await read({ 'a.zip': patched({ 'a.md': 'a'.repeat(1e5) }, patch) });
  expect(texts).toEqual([]);
  expect(skipped).toEqual([expect.stringMatching(new RegExp(`^a.zip/a.md: .*${reason}`))]);
});

test('attachments are not read', async () => {
  const [zip] = sourcesOf({
    'a.zip': zipOf({ 'film.mp4': new Uint8Array(4 * MB), 'a.md': '# A' }, { level: 0 }),
  });
  const slice = jest.spyOn(await zip.slice(), 'slice');
  expect((await readImport([zip], { pause })).notes).toHaveLength(1);
  expect(slice.mock.results.reduce((sum, { value }) => sum + value.size, 0)).toBeLessThan(MB / 2);
});

describe('limits', () => {
  test('5 MB a note, counted in the text and not in the file', async () => {
    const fits = `# A\n${'a'.repeat(5 * MB - 4)}`;
    const { notes, skipped } = await read({
      'wide.md': Buffer.from(`\ufeff${fits}`, 'utf16le'),
      'over.md': `${fits}a`,
    });
    expect(notes.map(({ path }) => path)).toEqual(['wide.md']);
    expect(skipped).toEqual(['over.md: Larger than the limit of 5 MB for a note.']);
  });

  test('zips three deep', async () => {
    const third = zipOf({ 'c.md': '# Third', 'd.zip': zipOf({ 'd.md': '# Fourth' }) });
    const { texts, skipped } = await read({
      'a.zip': zipOf({ 'b.zip': zipOf({ 'c.zip': third }) }),
    });
    expect(texts).toEqual(['# Third']);
    expect(skipped).toEqual([expect.stringContaining('c.zip/d.zip: Inside more than 3 archives')]);
  });

  // These entries are damaged, so reading any of them would give another message.
  const part = patched(many(60), claiming(5 * MB));
  test.each([
    ['text', patched(many(101), claiming(5 * MB)), '500 MB of text'],
    ['text across inner zips', zipOf({ '1.zip': part, '2.zip': part }), '500 MB of text'],
    ['notes', Array.from({ length: 50_001 }, (_, id) => ({ id, body: 'a' })), '50,000 notes'],
    ['shared bytes', patched(many(9), (entry) => entry.writeUInt32LE(200, 20)), 'damaged'],
  ])('too much %s refuses that file whole, and no other', async (_, content, reason) => {
    const { texts, skipped } = await read({ 'big.json': content, 'good.md': '# Good' });
    expect(texts).toEqual(['# Good']);
    expect(skipped).toEqual([expect.stringMatching(new RegExp(`^big.json: .*${reason}`))]);
  });

  test('50,000 files, before any is opened', async () => {
    const [file] = sourcesOf({ 'folder/a.md': 'a' });
    const chunks = jest.fn();
    const files = Array.from({ length: 50_001 }, () => ({ ...file, chunks }));
    const { skipped } = await readImport(files, { pause });
    expect(skipped).toMatchObject([{ reason: expect.stringContaining('50,000 notes') }]);
    expect(chunks).not.toHaveBeenCalled();
  });
});

test('cancelling stops the reading', async () => {
  const controller = new AbortController();
  const onProgress = jest.fn((done) => done === 3 && controller.abort());
  const options = { pause: async () => controller.signal.throwIfAborted(), onProgress };
  const reading = readImport(sourcesOf({ 'a.zip': zipOf(many(20)) }), options);
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  expect(onProgress).toHaveBeenLastCalledWith(3, 20);
});

test('a damaged zip never gives wrong text, nor nothing at all', async () => {
  const texts = ['# One\n\nSome words, some more words.', '# Two'];
  const zip = zipOf({ 'a.md': texts[0], 'b.md': texts[1] });
  const damage = fc.tuple(fc.integer({ min: 4, max: zip.length - 1 }), fc.nat(255));
  await fc.assert(
    fc.asyncProperty(damage, async ([at, byte]) => {
      const result = await read({ 'a.zip': zip.with(at, byte) });
      expect(texts).toEqual(expect.arrayContaining(result.texts));
      expect(result.texts.length + result.skipped.length).toBeGreaterThan(0);
    }),
    { seed: 5, numRuns: 200 },
  );
});
