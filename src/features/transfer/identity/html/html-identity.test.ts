// `notes` is what release 1's own code stored when it imported `sources`. Never remake it.
import { readFileSync } from 'node:fs';
import { memoryStore } from '../../../../../tests/storage/memory-store';
import { collect, importInto, liveTexts, notesOf } from '../../../../../tests/transfer/notebook';
import { storeImport } from '../../../../storage/notes/imports';

const { sources, notes } = JSON.parse(readFileSync('tests/fixtures/import-v1/html.json', 'utf8'));

test('HTML that converts differently now still gets the ids that release 1 gave it', async () => {
  const store = await memoryStore();
  await importInto(store, sources);
  const ours = new Map((await notesOf(store)).map(({ id, head }) => [id, head.text]));
  expect([...ours.keys()].sort()).toEqual(notes.map(({ id }) => id).sort());
  // Or the fixture would prove nothing.
  expect(notes.filter(({ id, head }) => ours.get(id) !== head.text).length).toBeGreaterThan(10);
  expect([...ours.values()].join()).toContain('Seed 10<sup>5</sup> cells in CO<sub>2</sub>');
});

test('importing it again adds no note, and changes none', async () => {
  const store = await memoryStore();
  await collect(storeImport(store, { notes: [], exported: notes }));
  const before = await liveTexts(store);
  const arrivals = await importInto(store, sources);
  expect(arrivals.map(({ fate }) => fate)).toEqual(notes.map(() => 'present'));
  expect(await liveTexts(store)).toEqual(before);
});
