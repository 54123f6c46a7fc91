import * as release1 from '../../../tests/fixtures/release-1';
import { memoryStore } from '../../../tests/storage/memory-store';
import { zipOf } from '../../../tests/transfer/files';
import { pause, sourcesOf } from '../../../tests/transfer/importing';
import { collect, exportOf, importInto, liveTexts } from '../../../tests/transfer/notebook';
import { readImport } from '../../features/transfer/import/read-import';
import { openRecord, sealRecord } from '../../notes/crdt/record';
import { editNotes } from '../edits/bulk-edit';
import { changeNotes } from '../edits/change-notes';
import { takeIn } from '../sync-state/intake';
import { allSummaries, countArchived, firstSummaries } from './summaries';

const current = { changeNotes, openRecord, sealRecord, takeIn };
const KEEP = { 'k.json': { title: 'Old', textContent: 'Words', isArchived: true } };

async function device(release) {
  const store = await memoryStore();
  const name = `${store.name}-release-1`;
  return {
    release,
    store: release === current ? store : await release.openStore({ ...store, name }),
  };
}

async function send(id, from, to) {
  const { version } = await from.store.db.get('heads', id);
  const record = await from.release.sealRecord(id, version);
  const opened = await to.release.openRecord(record);
  await to.release.changeNotes(to.store, (batch) => to.release.takeIn(batch, id, opened, record));
}

const setArchived = (store, id, archived) =>
  editNotes(store, [id], () => ({ fields: { archived } }));

test('release 1 lists an archived note, and keeps the flag through all that it does', async () => {
  const [here, old] = [await device(current), await device(release1)];
  const [{ id }] = await importInto(here.store, { 'a.md': '# A' });
  await send(id, here, old);
  await setArchived(here.store, id, true);
  for (const change of [
    (batch) => release1.editNote(batch, id, () => [{ at: 3, remove: 0, insert: ' apart' }]),
    (batch) => release1.setFields(batch, id, { pinned: true }),
    (batch) => release1.deleteNote(batch, id).then(() => release1.restoreNote(batch, id)),
  ]) {
    await release1.changeNotes(old.store, change);
    await send(id, here, old);
    const fresh = await device(current);
    await send(id, old, fresh);
    expect(await allSummaries(old.store)).toMatchObject([{ title: 'A apart' }]);
    expect(await allSummaries(fresh.store)).toMatchObject([{ title: 'A apart', archived: true }]);
  }
});

test('archived notes sort last even when pinned, are counted, and survive an export', async () => {
  const [store, fresh] = [await memoryStore(), await memoryStore()];
  const [{ id }] = await importInto(store, {
    'a.md': '---\npinned: true\n---\n# A',
    'b.md': '# B',
  });
  await setArchived(store, id, true);
  await importInto(fresh, (await exportOf(store)).chosen);
  expect(await countArchived(fresh)).toBe(1);
  expect(await firstSummaries(fresh, 'title', 2)).toMatchObject([
    { title: 'B' },
    { title: 'A', archived: true },
  ]);
});

test('Keep’s and Bear’s archived notes arrive archived, once, and can be taken back', async () => {
  const store = await memoryStore();
  const bear = zipOf({
    'A.textbundle/text.md': '# Bear\n#own',
    'A.textbundle/info.json': { 'net.shinyfrog.bear': { archived: 1 } },
  });
  const files = { ...KEEP, 'b.bear2bk': bear };
  const arrivals = await importInto(store, files);
  expect(arrivals).toMatchObject(Array(2).fill({ fate: 'new', archived: true }));
  await setArchived(store, arrivals[0].id, false);
  await importInto(store, files);
  expect(await liveTexts(store)).toEqual(['# Bear\n#own', '# Old\n\nWords']);
  expect(await countArchived(store)).toBe(1);
});

test('an archived note that release 1 imported too ends as one text on both', async () => {
  const [here, old] = [await device(current), await device(release1)];
  const [{ id }] = await importInto(here.store, KEEP);
  const [{ path, fields }] = (await readImport(sourcesOf(KEEP), { pause })).notes;
  const notes = [{ path, fields, text: '# Old\n\nWords\n\n#archived', trashed: false }];
  expect(await collect(release1.storeImport(old.store, { notes, exported: [] }))).toMatchObject([
    { id },
  ]);
  await send(id, here, old);
  await send(id, old, here);
  expect((await old.store.db.get('heads', id)).version.text).toBe('# Old\n\nWords');
  expect(await allSummaries(here.store)).toMatchObject([{ excerpt: 'Words', archived: true }]);
});
