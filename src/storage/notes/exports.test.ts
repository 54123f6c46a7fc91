import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { read } from '../../../tests/transfer/importing';
import { exportOf, importInto, liveTexts, notesOf } from '../../../tests/transfer/notebook';
import { memoryStore } from '../../../tests/storage/memory-store';
import { fieldsOf } from '../../notes/crdt/version';
import { changeNotes } from '../edits/change-notes';
import { listHistory, readHistoryText } from '../history/history';
import { takeIn } from '../sync-state/intake';
import { createNote, deleteNote, editNote } from './note-commands';
import { deleteForGood } from '../history/trash';

async function notebookOf(...texts) {
  const store = await memoryStore();
  const ids = [];
  for (const text of texts) {
    ids.push((await changeNotes(store, (batch) => createNote(batch, text, { pinned: true }))).id);
  }
  return { store, ids };
}

const insert = (store, id, at, text) =>
  changeNotes(store, (batch) => editNote(batch, id, () => [{ at, remove: 0, insert: text }]));
const remove = (store, id) => changeNotes(store, (batch) => deleteNote(batch, id));

test('an export restores any notebook exactly, with nothing to undo', async () => {
  const awkward = [
    '',
    '\ufeffmark',
    'a\0b',
    '---\ntitle: x\n---\n',
    '[{"id":1,"body":"a"}]',
    'PK\x03\x04',
  ];
  const long = Array.from({ length: 60_000 }, (_, line) => `Line ${line}`).join('\n');
  const random = fc.sample(fc.string({ unit: 'binary' }), { seed: 5, numRuns: 20 });
  const { store, ids } = await notebookOf(
    'Binned',
    'Gone',
    'Same',
    'Same',
    long,
    ...awkward,
    ...random,
  );
  await insert(store, ids[2], 0, '# ');
  await remove(store, ids[0]);
  await remove(store, ids[1]);
  await changeNotes(store, (batch) => deleteForGood(batch, ids[1]));

  const { chosen, inside } = await exportOf(store);
  const { 'flyleaf.json': manifest, ...files } = inside;
  const texts = Object.values(files).map((bytes) => Buffer.from(bytes).toString());
  expect(texts.sort()).toEqual(await liveTexts(store));
  expect(Buffer.from(manifest).toString()).not.toContain('Gone');

  const restored = await memoryStore();
  const arrivals = await importInto(restored, chosen);
  expect(await notesOf(restored)).toEqual(await notesOf(store));
  expect(arrivals.filter(({ undo }) => undo)).toEqual([]);
});

test.each(['before', 'after'])(
  'notes that also come by sync %s a restore are not doubled',
  async (when) => {
    const { store, ids } = await notebookOf('one two', 'same');
    const { chosen } = await exportOf(store);
    await insert(store, ids[0], 7, ' three');
    const device = await memoryStore();
    if (when === 'after') await importInto(device, chosen);
    for (const { id, head } of await notesOf(store)) {
      await changeNotes(device, (batch) => takeIn(batch, id, head));
    }
    if (when === 'before') await importInto(device, chosen);
    expect(await liveTexts(device)).toEqual(['one two three', 'same']);
  },
);

test('an old backup restores what was deleted, and goes to the history of what was edited', async () => {
  const { store, ids } = await notebookOf('edited', 'deleted');
  const { chosen } = await exportOf(store);
  await insert(store, ids[0], 0, 'since ');
  await remove(store, ids[1]);
  await importInto(store, chosen);
  expect(await liveTexts(store)).toEqual(['deleted', 'since edited']);
  const backup = (await listHistory(store, ids[0])).find((key) => key[3] === 'backup');
  expect(await readHistoryText(store, backup)).toBe('edited');
});

test('a newer backup merges with edits made here, and deletes nothing', async () => {
  const { store, ids } = await notebookOf('middle', 'wanted here');
  const device = await memoryStore();
  await importInto(device, (await exportOf(store)).chosen);
  await insert(store, ids[0], 0, 'start ');
  await remove(store, ids[1]);
  await insert(device, ids[0], 6, ' end');
  await importInto(device, (await exportOf(store)).chosen);
  expect(await liveTexts(device)).toEqual(['start middle end', 'wanted here']);
});

test('an unzipped export that was worked on', async () => {
  const { store } = await notebookOf('Edited', 'Renamed', 'Missing', 'Resaved\nnote');
  const { texts, exported, skipped, notices } = await read({
    'flyleaf.json': (await exportOf(store)).inside['flyleaf.json'],
    'Edited.md': 'Edited twice',
    'Other name.md': 'Renamed',
    'Resaved.md': '\ufeffResaved\r\nnote',
    'Added.md': 'Text',
  });
  expect(exported.map(({ head }) => head.text)).toEqual(['Resaved\nnote', 'Renamed']);
  expect(texts).toEqual(['Edited twice', '# Added\n\nText']);
  expect(notices).toEqual([expect.stringContaining('Edited.md: It was edited')]);
  expect(skipped).toEqual(['Missing.md: Missing from the export.']);
});

test('a damaged record costs no text, and a newer format is refused', async () => {
  const { inside } = await exportOf((await notebookOf('Words')).store);
  const manifest = JSON.parse(Buffer.from(inside['flyleaf.json']).toString());
  const newer = await read({ ...inside, 'flyleaf.json': { ...manifest, version: 2 } });
  expect(newer).toMatchObject({ texts: [], exported: [] });
  expect(newer.skipped[0]).toContain('newer Flyleaf');
  manifest.notes[0].record.c = [0];
  const damaged = await read({ ...inside, 'flyleaf.json': manifest });
  expect(damaged).toMatchObject({ texts: ['Words'], exported: [] });
  expect(damaged.notices[0]).toContain('damaged');
});

test('a damaged note and a failing disk are named, and the rest is exported', async () => {
  const { store, ids } = await notebookOf('Sound', 'Broken');
  await store.db.put('heads', { id: ids[1], stamp: 1, version: null });
  const gaps = [];
  const failing = { ...store, lock: () => Promise.reject(new Error('Disk full')) };
  expect(await notesOf(failing, (gap) => gaps.push(gap))).toMatchObject([{ id: ids[0] }]);
  expect(gaps).toEqual([expect.stringContaining('Disk full'), expect.stringContaining('“Broken”')]);
});

test('a name beyond ASCII is marked as UTF-8 from Unix, as `unzip` needs', async () => {
  const { chosen } = await exportOf((await notebookOf('Café 日本')).store);
  const zip = Buffer.from(chosen['export.zip']);
  const entry = zip.subarray(zip.indexOf('PK\x01\x02'));
  expect({
    name: entry.toString('utf8', 46, 46 + entry.readUInt16LE(28)),
    isUtf8: Boolean(entry.readUInt16LE(8) & 0x800),
    system: entry[5],
    mode: entry.readUInt16LE(40).toString(8),
  }).toEqual({ name: 'Café 日本.md', isUtf8: true, system: 3, mode: '100644' });
});

test('format 1 still restores', async () => {
  const folder = path.join(__dirname, '../../../tests/fixtures/export-v1');
  const files = readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name))]);
  const store = await memoryStore();
  await importInto(store, Object.fromEntries(files));
  const [live, binned, gone] = await notesOf(store);
  expect([live.id, live.head.text]).toEqual(['aaaaaaaaaa', '# Café\n\n- [x] milk\n']);
  expect(fieldsOf(live.head)).toEqual({ pinned: true, created: 17e11, modified: 171e10 });
  expect(live.head.runs.map(({ writer }) => writer)).toEqual(['laptop', 'phone_']);
  expect(binned.trash).toMatchObject({ deletedAt: 172e10, version: { text: 'Old idea' } });
  expect(gone).toMatchObject({ head: { deleted: true }, trash: undefined });
});
