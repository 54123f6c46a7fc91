import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { pause } from '../../../../tests/transfer/importing';
import { exportOf, importWhole, liveTexts, notesOf } from '../../../../tests/transfer/notebook';
import { pathOf, png } from '../../../../tests/transfer/pictures';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote, deleteNote } from '../../../storage/notes/note-commands';
import { addPicture, listPictures } from '../../../storage/pictures/pictures';
import { resolvePicture } from '../../../storage/pictures/usage';
import { listZip } from '../files/zip-directory';
import { missingInWords } from './export-words';
import { ZipWriter } from './zip-writer';

const [linked, embedded, trashed, unused, absent] = [1, 2, 3, 4, 5].map((shade) => png(shade));
const TEXT = `# Trip\n![map|300](${pathOf(linked)}) ![[Sea view.png]] ![gone](${pathOf(absent)})`;
const pathsIn = async (store) => (await listPictures(store)).map(({ file }) => `pictures/${file}`);

async function notebook() {
  const store = await memoryStore();
  for (const bytes of [linked, trashed, unused]) await addPicture(store, bytes);
  await addPicture(store, embedded, 'sea view.png');
  await changeNotes(store, async (batch) => {
    await createNote(batch, TEXT);
    await deleteNote(batch, (await createNote(batch, `![old](${pathOf(trashed)})`)).id);
  });
  return store;
}

test('every link leads to a file in the zip, or is named as missing', async () => {
  const { inside, missing } = await exportOf(await notebook());
  const { 'flyleaf.json': manifest, 'Trip.md': note, ...pictures } = inside;
  expect(strFromU8(note)).toBe(TEXT);
  expect(JSON.parse(strFromU8(manifest)).version).toBe(1);
  expect(pictures).toEqual({
    ...Object.fromEntries(
      [linked, embedded, trashed].map((it) => [pathOf(it), new Uint8Array(it)]),
    ),
    'pictures/Sea view.png': new Uint8Array(embedded),
  });
  expect(missingInWords(missing)).toEqual([expect.stringContaining('“gone” in “Trip”')]);
});

test('an embed cannot name a file outside the folder', async () => {
  const store = await notebook();
  await changeNotes(store, (batch) =>
    createNote(batch, '![[../../sea view.png]] ![[/sea view.png]]'),
  );
  const { inside } = await exportOf(store);
  expect(Object.keys(inside).filter((path) => /\.\.|\/\//.test(path))).toEqual([]);
});

test.each(['chosen', 'inside'])(
  'a restore brings them back, with their names (%s)',
  async (form) => {
    const [source, store] = [await notebook(), await memoryStore()];
    const { skipped } = await importWhole(store, (await exportOf(source))[form]);
    expect(await notesOf(store)).toMatchObject(await notesOf(source));
    expect(await pathsIn(store)).toEqual(
      [linked, embedded, trashed].map((it) => pathOf(it)).sort(),
    );
    expect(`pictures/${await resolvePicture(store, 'Sea view.png')}`).toBe(pathOf(embedded));
    expect(skipped).toEqual([
      expect.stringMatching(/“gone” in “Trip”: .*did not have this picture/),
    ]);
  },
);

test('a picture whose link is in code or a comment for now is not left behind', async () => {
  const [source, store] = [await memoryStore(), await memoryStore()];
  for (const bytes of [linked, unused]) await addPicture(source, bytes);
  await addPicture(source, embedded, 'sea.png');
  const text = `<!-- ![a](${pathOf(linked)}) -->\n\`\`\`\n![[sea.png]] ![b](${pathOf(absent)})`;
  await changeNotes(source, (batch) => createNote(batch, text));
  const { chosen, missing } = await exportOf(source);
  expect(missing).toEqual([]);
  await importWhole(store, chosen);
  expect(await pathsIn(store)).toEqual([pathOf(linked), pathOf(embedded)].sort());
});

test('of two pictures added under one name, an embed shows the same after a restore', async () => {
  const [source, store] = [await memoryStore(), await memoryStore()];
  for (const bytes of [embedded, linked]) {
    await addPicture(source, bytes, 'image.png');
    source.clock.time++;
  }
  await changeNotes(source, (batch) => createNote(batch, `![](${pathOf(linked)}) ![[image.png]]`));
  store.now = () => store.clock.time++;
  await importWhole(store, (await exportOf(source)).chosen);
  expect(`pictures/${await resolvePicture(store, 'image.png')}`).toBe(pathOf(embedded));
});

test('a picture that was removed from the folder, or changed, is named', async () => {
  const { inside } = await exportOf(await notebook());
  delete inside[pathOf(linked)];
  inside[pathOf(trashed)] = unused;
  const store = await memoryStore();
  const { skipped } = await importWhole(store, inside);
  expect(skipped).toContain(`${pathOf(linked)}: Missing from the export.`);
  expect(skipped).toContain(`${pathOf(trashed)}: It was changed after the export.`);
  expect([await liveTexts(store), await pathsIn(store)]).toEqual([[TEXT], [pathOf(embedded)]]);
});

test('the fixture of an export with pictures still restores', async () => {
  const folder = 'tests/fixtures/export-v1-pictures';
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.includes('.'));
  const files = paths.map((path) => [
    path.replaceAll('\\', '/'),
    readFileSync(`${folder}/${path}`),
  ]);
  const store = await memoryStore();
  expect(await importWhole(store, Object.fromEntries(files))).toMatchObject({
    pictures: 3,
    skipped: [expect.stringContaining('“gone”')],
  });
  expect(await liveTexts(store)).toEqual([TEXT]);
  expect(`pictures/${await resolvePicture(store, 'Sea view.png')}`).toBe(pathOf(embedded));
});

describe('past the limits of a plain zip', () => {
  test('65,535 files', async () => {
    const parts = [];
    const zip = new ZipWriter(async (bytes) => void parts.push(bytes), pause);
    for (let n = 0; n < 65_540; n++) await zip.addAsIs(`${n}`, Uint8Array.of(n % 251), 0);
    await zip.end();
    let count = 0;
    const last = unzipSync(Buffer.concat(parts), { filter: () => ++count === 65_540 });
    expect(last).toEqual({ 65_539: Uint8Array.of(65_539 % 251) });
  });

  test('4 GB', async () => {
    const SKIPPED = 2 ** 32;
    const parts = [];
    const zip = new ZipWriter(async (bytes) => void parts.push(bytes), pause);
    // As if that much had gone before.
    zip.written = SKIPPED;
    await zip.addAsIs('far.png', linked, 0);
    await zip.end();
    const tail = Buffer.concat(parts);
    const padded = Buffer.concat([Buffer.alloc(70_000), tail]);
    const offset = (at) => at - SKIPPED + 70_000;
    const file = {
      size: SKIPPED + tail.length,
      slice: (from, to) => new Blob([padded.subarray(offset(from), offset(to))]),
    };
    const { value } = await listZip(file).next();
    expect(value).toMatchObject({ path: 'far.png', headerAt: SKIPPED, size: linked.length });
  });
});
