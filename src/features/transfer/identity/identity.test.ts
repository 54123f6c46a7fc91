// notes.json is what release 1's own code stored when it imported sources.json. Never remake it:
// if this fails, a format has changed what it reads, and must pass the old parts as `identity`.
import { readFileSync } from 'node:fs';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { read } from '../../../../tests/transfer/importing';
import { collect, importInto, liveTexts, notesOf } from '../../../../tests/transfer/notebook';
import { filesOfSources } from '../../../../tests/transfer/windows-zip';
import { changeNotes } from '../../../storage/edits/change-notes';
import { storeImport } from '../../../storage/notes/imports';
import { deleteNote, editNote } from '../../../storage/notes/note-commands';
import { takeIn } from '../../../storage/sync-state/intake';

function fixture(folder) {
  const json = (name) => JSON.parse(readFileSync(`tests/fixtures/${folder}/${name}.json`, 'utf8'));
  return { stored: json('notes'), files: filesOfSources(json('sources')) };
}

const textOf = ({ head, trash }) => (trash?.version ?? head).text;

async function release1Notebook(stored) {
  const store = await memoryStore();
  await collect(storeImport(store, { notes: [], exported: stored }));
  return store;
}

describe.each(['import-v1', 'import-v1-names'])('%s', (folder) => {
  const { files, stored } = fixture(folder);

  test('the identity of each note is the text that release 1 made of it', async () => {
    const { notes } = await read(files);
    expect(notes.map(({ identity }) => identity).sort()).toEqual(stored.map(textOf).sort());
    // Or the fixture would prove nothing.
    expect(notes.filter(({ identity, text }) => identity !== text).length).toBeGreaterThan(10);
  });

  test('what release 1 imported is not imported again, even once it is rewritten', async () => {
    const store = await release1Notebook(stored);
    for (const { id } of stored.filter(({ head }) => !head.deleted)) {
      await changeNotes(store, (batch) =>
        editNote(batch, id, (text) => [{ at: 0, remove: text.length, insert: `Rewritten ${id}` }]),
      );
    }
    const before = await liveTexts(store);
    const arrivals = await importInto(store, files);
    expect(arrivals.map(({ fate }) => fate)).toEqual(stored.map(() => 'present'));
    expect(await liveTexts(store)).toEqual(before);
  });

  test('merged with release 1’s import of the same files, each note has today’s text, once', async () => {
    const store = await memoryStore();
    await importInto(store, files);
    const texts = async () => (await notesOf(store)).map((note) => [note.id, textOf(note)]);
    const before = await texts();
    for (const { id, head } of stored) await changeNotes(store, (batch) => takeIn(batch, id, head));
    expect(await texts()).toEqual(before);
  });
});

test('a file that has changed since still gives a second note', async () => {
  const { files, stored } = fixture('import-v1');
  const changed = { 'loose/Shopping.txt': `${files['loose/Shopping.txt']}!` };
  expect(await importInto(await release1Notebook(stored), changed)).toMatchObject([
    { fate: 'new' },
  ]);
});

test('an unchanged file is not doubled when the files that it links to come, change or go', async () => {
  const index = { 'v/Index.md': '[one](a.md) and [two](b.md)' };
  const [a, b] = [{ 'v/a.md': '# A' }, { 'v/b.md': '# B' }];
  const vaults = [{}, a, { ...a, ...b }, { ...a, 'v/b.md': '# Retitled' }];
  for (const first of vaults) {
    const store = await memoryStore();
    const [{ id }] = await importInto(store, { ...index, ...first });
    for (const others of vaults) {
      const [again] = await importInto(store, { ...index, ...others });
      expect(again).toMatchObject({ id, fate: 'present' });
    }
    await changeNotes(store, (batch) => deleteNote(batch, id));
    await importInto(store, { ...index, ...a, ...b });
    expect(await liveTexts(store)).toContain('# Index\n\n[[A|one]] and [[B|two]]');
  }
});

test('an edit made to release 1’s import joins today’s wording of it', async () => {
  const { files, stored } = fixture('import-v1-names');
  const [old, store] = [await release1Notebook(stored), await memoryStore()];
  await importInto(store, files);
  const before = await liveTexts(store);
  for (const { id } of stored.filter(({ head }) => !head.deleted)) {
    const { version } = await changeNotes(old, (batch) =>
      editNote(batch, id, (text) => [{ at: text.length, remove: 0, insert: '\n\nP.S.' }]),
    );
    await changeNotes(store, (batch) => takeIn(batch, id, version));
  }
  // Where today's wording adds tags at the end too, either may come first.
  const parts = (await liveTexts(store)).map((text) => text.split('\n\nP.S.'));
  expect(parts.map(({ length }) => length)).toEqual(before.map(() => 2));
  expect(parts.map((around) => around.join('')).sort()).toEqual(before);
});
