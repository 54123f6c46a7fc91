// apps-notes.json is what release 1's own code stored when it imported apps-sources.json, knowing
// neither Joplin nor Standard Notes, and refusing nothing. Never remake it.
import { readFileSync } from 'node:fs';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { zipOf } from '../../../../tests/transfer/importing';
import { collect, importInto, liveTexts } from '../../../../tests/transfer/notebook';
import { changeNotes } from '../../../storage/edits/change-notes';
import { storeImport } from '../../../storage/notes/imports';
import { deleteNote } from '../../../storage/notes/note-commands';
import { summaryOf } from './import-report';

const fixture = (name) =>
  JSON.parse(readFileSync(`tests/fixtures/import-v1/apps-${name}.json`, 'utf8'));
const stored = fixture('notes');
const files = Object.fromEntries(
  Object.entries(fixture('sources')).map(([name, content]) => [name, zipOf(content)]),
);

test('what release 1 imported as plain files does not double, and is read anew once deleted', async () => {
  const store = await memoryStore();
  await collect(storeImport(store, { notes: [], exported: stored }));
  const before = await liveTexts(store);
  const fates = async () => (await importInto(store, files)).map(({ fate }) => fate);
  expect(await fates()).toEqual(Array(7).fill('present'));
  expect(await liveTexts(store)).toEqual(before);
  const summary = async () => summaryOf({ arrivals: await importInto(store, files), skipped: [] });
  expect(await summary()).toMatch(/7 were already here\. An earlier .* \d of those as raw files/);

  for (const { id } of stored) await changeNotes(store, (batch) => deleteNote(batch, id));
  expect(await fates()).toEqual(Array(7).fill('new'));
  expect(await liveTexts(store)).toContain('# Jobs\n\nDig');
  expect(await summary()).toBe('Nothing imported. 7 were already here.');
});
