// The fixture is what release 1's own code stored when it imported ARCHIVES. Never remake it.
import { readFileSync } from 'node:fs';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { collect, importWhole, liveTexts, notesOf } from '../../../../tests/transfer/notebook';
import { ARCHIVES } from '../../../../tests/transfer/picture-archives';
import { pathOf, png } from '../../../../tests/transfer/pictures';
import { fieldsOf } from '../../../notes/crdt/version';
import { splicesBetween } from '../../../notes/splice';
import { changeNotes } from '../../../storage/edits/change-notes';
import { storeImport, undoImport } from '../../../storage/notes/imports';
import { editNote } from '../../../storage/notes/note-commands';
import { missingPictures } from '../../../storage/pictures/usage';
import { takeIn } from '../../../storage/sync-state/intake';

const stored = JSON.parse(readFileSync('tests/fixtures/import-v1-pictures.json', 'utf8'));
const link = (words, shade) => `![${words}](${pathOf(png(shade))})`;
const mark = (name) => `(Attachment not imported: ${name})`;

const WITH_PICTURES = [
  `# Bread\n${link('loaf.png', 10)}\n${link('crumb.png', 11)}`,
  `# Page\n\nOne ${link('image', 14)}\n\nTwo ${link('A chart', 15)}\n\n${link('c.png', 16)}`,
  `# Pasted\n\n${link('image', 4)}\n\nEnd\n\n`,
  `# Plan\n\n${link('Untitled', 9)}`,
  `# Scans\n\nFront\n${link('front.png', 5)}\nBack\n${link('back.png', 6)}\n` +
    `Receipt\n${link('receipt.png', 7)}\n${mark('form.pdf')}`,
  `# Single\n\n${link('\\_a \\[1\\]\\$.png', 8)} - $5\\_ a`,
  `# Sketch\n\nShelf\n\n${link('a.jpg', 12)}\n\n${mark('voice.3gp')}`,
  `# Trip\n\nFirst ${link('map one.png|300', 1)} then\n\n` +
    `![The *harbour*](${pathOf(png(2))} "At dawn")\n\n${link('boat.png|120', 3)}\n\n` +
    '`![[map one.png]]` and ![[ticket.pdf]]',
];

async function release1Notebook() {
  const store = await memoryStore();
  await collect(storeImport(store, { notes: [], exported: stored }));
  return store;
}

const titled = async (store, title) =>
  (await notesOf(store)).find(({ head }) => head.text.startsWith(`# ${title}`));

async function edit(store, title, change) {
  const { id } = await titled(store, title);
  await changeNotes(store, (batch) =>
    editNote(batch, id, (text) => splicesBetween(text, change(text))),
  );
}

async function receive(store, notes) {
  for (const { id, head } of notes) await changeNotes(store, (batch) => takeIn(batch, id, head));
}

test('each app’s pictures come in, and its other attachments are named', async () => {
  const store = await memoryStore();
  const { skipped, pictures } = await importWhole(store, ARCHIVES);
  expect(await liveTexts(store)).toEqual(WITH_PICTURES);
  expect(pictures).toBe(16);
  expect(await missingPictures(store)).toEqual([]);
  const named = ['form.pdf', 'ticket.pdf', 'voice.3gp'];
  expect(skipped).toEqual(named.map((name) => expect.stringContaining(`${name}: An attachment`)));
});

test('release 1’s notes gain their pictures once, and keep their ids and dates', async () => {
  const store = await release1Notebook();
  const { arrivals } = await importWhole(store, ARCHIVES);
  expect(arrivals).toMatchObject(stored.map(() => ({ fate: 'present', gainedPictures: true })));
  await collect(undoImport(store, arrivals));
  expect(await liveTexts(store)).toEqual(WITH_PICTURES);
  const notes = await notesOf(store);
  const facts = ({ id, head }) => [id, fieldsOf(head)];
  expect(notes.map(facts)).toEqual(stored.map(facts));
  expect(notes.find(({ trash }) => trash).trash.version.text).toBe(`# Old\n\n${link('b.png', 13)}`);

  expect(await importWhole(store, ARCHIVES)).toMatchObject({ pictures: 0 });
  expect(await notesOf(store)).toEqual(notes);
});

test('what the writer has changed, moved or deleted stays so', async () => {
  const store = await release1Notebook();
  const unnamed = mark('image/png');
  await edit(
    store,
    'Scans',
    () => `# Scans!\n\nReceipt\n${unnamed}\nMine\nFront\n${unnamed}\nBack`,
  );
  await edit(
    store,
    'Trip',
    () => '# Trip\n\n![Our port](img/harbour%20view.png)\n![[map one.png|50]]',
  );
  await edit(store, 'Sketch', (text) => `${text}\n${link('pasted by hand', 12)}`);
  const sketch = (await titled(store, 'Sketch')).head.text;
  const { skipped } = await importWhole(store, ARCHIVES);
  expect(await liveTexts(store)).toEqual(
    expect.arrayContaining([
      `# Scans!\n\nReceipt\n${link('receipt.png', 7)}\nMine\nFront\n${link('front.png', 5)}\nBack`,
      `# Trip\n\n${link('Our port', 2)}\n${link('map one.png|50', 1)}`,
      sketch,
    ]),
  );
  expect(skipped.filter((remark) => remark.includes('edited away'))).toEqual([
    expect.stringContaining('back.png'),
    expect.stringContaining('boat.png'),
  ]);

  await edit(store, 'Scans', (text) => text.replace(link('front.png', 5), ''));
  const before = await liveTexts(store);
  await importWhole(store, ARCHIVES);
  expect(await liveTexts(store)).toEqual(before);
});

test('two devices that each import again, while apart, end with each picture once', async () => {
  const [laptop, phone] = [await release1Notebook(), await release1Notebook()];
  await edit(laptop, 'Scans', (text) => text.replace('Back', 'Back side'));
  for (const store of [laptop, phone]) await importWhole(store, ARCHIVES);
  await receive(phone, await notesOf(laptop));
  expect(await liveTexts(phone)).toEqual(
    WITH_PICTURES.map((text) => text.replace('Back', 'Back side')),
  );
});

test('an import merges into one note with release 1’s import of the same file', async () => {
  const store = await memoryStore();
  await importWhole(store, ARCHIVES);
  // Release 1 escaped that note's `$` differently, and two wordings are both kept.
  await receive(
    store,
    stored.filter(({ head }) => !head.text.startsWith('# Single')),
  );
  expect(await liveTexts(store)).toEqual(WITH_PICTURES);
});
