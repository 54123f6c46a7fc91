import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { FILE_DATE, pause, read, sourcesOf, zipOf } from '../../../../tests/transfer/importing';
import { tarOf } from '../../../../tests/transfer/other-apps';
import { Findings } from '../import/findings';
import { readImport } from '../import/read-import';
import { ScratchFile } from './scratch-file';
import { filesOfTar } from './tar-files';

const MB = 1024 * 1024;
const tgzOf = (files) => gzipSync(tarOf(files));

afterEach(() => jest.restoreAllMocks());

test.each(['pax', 'gnu'])('long names in any script are read from a %s tar', async (style) => {
  const name = `${'旅行の計画'.repeat(8)} Übersicht`;
  const files = { [`./notes/${name.normalize('NFD')}.md`]: 'a', 'link.md': null, 'b.md': '# B' };
  const { notes, skipped } = await read({ 'a.tgz': gzipSync(tarOf(files, style)) });
  expect(notes).toMatchObject([
    { path: `notes/${name}.md`, text: `# ${name}\n\na`, fields: { modified: FILE_DATE } },
    { text: '# B' },
  ]);
  expect(skipped).toEqual(['a.tgz/link.md: Only a link to another file.']);
});

test('a Takeout gives the same notes as a tgz and as a zip', async () => {
  const files = { 'Takeout/Keep/a.json': { title: 'Bread', textContent: 'flour' } };
  const [fromTar, fromZip] = [
    await read({ 't.tgz': tgzOf(files) }),
    await read({ 't.zip': zipOf(files) }),
  ];
  const [{ path, identity }] = fromZip.notes;
  expect(fromTar.notes).toMatchObject([{ path, identity, text: '# Bread\n\nflour' }]);
});

test('tars and gzips are known by their content, and may hold or be in a zip', async () => {
  const { texts, skipped } = await read({
    'renamed.txt': tgzOf({ 'a.md': '# A', 'b.zip': zipOf({ 'b.md': '# B' }) }),
    'c.zip': zipOf({ 'c.tar': tarOf({ 'c.md': '# C' }) }),
    'D.md.gz': gzipSync('alone'),
    'mustard.md': `# E\n${' '.repeat(252)}mustard`,
    'empty.tar': tarOf({}),
    'fake.tgz': 'Not found',
  });
  expect(texts.map((text) => text.slice(0, 3)).sort()).toEqual(['# A', '# B', '# C', '# D', '# E']);
  expect(skipped).toEqual(['empty.tar: Empty.', expect.stringMatching(/^fake.tgz: .* damaged/)]);
});

test('an archive that is cut or changed gives all its notes unchanged, or none and says so', async () => {
  const texts = ['# One\n\nSome words, some more words.', '# Two'];
  const tar = tarOf({ 'a.md': texts[0], 'b.md': texts[1] });
  const tgz = gzipSync(tar);
  const damaged = fc.oneof(
    fc.integer({ min: 1, max: tar.length - 1 }).map((end) => tar.subarray(0, end)),
    fc.constantFrom(512, 1024, 2048).map((end) => tar.subarray(0, end)),
    fc.integer({ min: 2, max: tgz.length - 1 }).map((end) => tgz.subarray(0, end)),
    fc.tuple(fc.nat(tgz.length - 1), fc.nat(255)).map(([at, byte]) => tgz.with(at, byte)),
  );
  await fc.assert(
    fc.asyncProperty(damaged, async (bytes) => {
      const result = await read({ 'a.tgz': bytes });
      if (result.skipped.length === 0) return expect(result.texts).toEqual(texts);
      expect(result).toMatchObject({ texts: [], skipped: [expect.stringContaining('damaged')] });
    }),
    { seed: 5, numRuns: 120 },
  );
});

test('attachments are named, and not unpacked', async () => {
  const write = jest.spyOn(ScratchFile.prototype, 'write');
  const result = await read({ 'a.tgz': tgzOf({ 'film.mp4': new Uint8Array(MB), 'a.md': '# A' }) });
  expect(result).toMatchObject({ texts: ['# A'], skipped: [expect.stringContaining('film.mp4')] });
  expect(write.mock.calls.map(([bytes]) => bytes.length)).toEqual([3]);
});

test('unpacking stops at the limit for text, whatever the files are called', async () => {
  const findings = new Findings(pause);
  findings.spend('text', 499 * MB);
  const [archive] = sourcesOf({ 'a.tgz': tgzOf({ 'a.png': new Uint8Array(4 * MB) }) });
  const job = { scratch: new ScratchFile(), findings, mayBeRead: () => true };
  await expect(filesOfTar(archive, job)).rejects.toThrow('500 MB of text');
});

test('cancelling stops the unpacking', async () => {
  let turns = 0;
  const stop = async () => {
    if (++turns > 3) throw new DOMException('Cancelled', 'AbortError');
  };
  const files = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`${n}.md`, 'a']));
  const reading = readImport(sourcesOf({ 'a.tgz': tgzOf(files) }), { pause: stop });
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  expect(turns).toBeLessThan(8);
});
