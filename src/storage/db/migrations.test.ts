import { openDB } from 'idb';
import * as release1 from '../../../tests/fixtures/release-1';
import { Shelf } from '../../../tests/simulator/tab-storage';
import {
  readFixture,
  restoreFixture,
  storeFromFixture,
} from '../../../tests/storage/database-fixture';
import { memoryStore, storedText } from '../../../tests/storage/memory-store';
import { fileOf, png, sample } from '../../../tests/storage/sample-pictures';
import { pictureLink } from '../../notes/pictures/links';
import { LARGE_TEXT } from '../edits/journal';
import { storeParkedEdits } from '../edits/parked-edits';
import { rebuildSummaries } from '../notes/rebuild-summaries';
import { addPicture, readPicture } from '../pictures/pictures';
import { storedUnused } from '../pictures/unused';
import { missingPictures, resolvePicture } from '../pictures/usage';

const rowsOf = (db, names) => Promise.all(names.map((name) => db.getAll(name)));

test('version 2 leaves every row of release 1 as it is, and takes pictures', async () => {
  const name = await restoreFixture('database-v1');
  const names = Object.keys(readFixture('database-v1').stores);
  const old = await openDB(name);
  const before = await rowsOf(old, names);
  old.close();
  const store = await memoryStore(name);
  expect(await rowsOf(store.db, names)).toEqual(before);
  const { file } = await addPicture(store, png(1));
  expect(await readPicture(store, file)).toHaveLength(png(1).length);
});

test('a version 2 database opens whole', async () => {
  const store = await storeFromFixture('database-v2');
  const bytes = sample('plain.png');
  expect(await resolvePicture(store, 'Map.png')).toBe(fileOf(bytes));
  expect([...(await readPicture(store, fileOf(bytes)))]).toEqual([...bytes]);
  expect(await missingPictures(store)).toEqual([fileOf(sample('plain.gif'), 'gif')]);
  expect((await storedUnused.read(store)).unusedFor).toEqual({
    [fileOf(sample('plain.svg'), 'svg')]: 0,
  });
});

/** Release 1's own storage code and saver, with a note open. */
async function tabOfRelease1(text) {
  const surroundings = { ...(await memoryStore()), name: await restoreFixture('database-v1') };
  const store = await release1.openStore(surroundings);
  const head = await release1.changeNotes(store, (batch) => release1.createNote(batch, text));
  const localStorage = new Shelf() as never;
  const display = { isShown: () => true, isComposing: () => false, update() {} };
  const tab = { localStorage, setTimeout() {}, clearTimeout() {}, wakeWorker() {} };
  const saver = release1.createSaver(store, display, tab);
  const held = saver.hold(head.id, head);
  function type(insert) {
    const at = held.text.length;
    held.text += insert;
    saver.write(held, [{ at, remove: 0, insert }]);
  }
  return { name: surroundings.name, id: head.id, localStorage, saver, type };
}

test.each([
  ['a short note', 'Note', [' before']],
  ['a long note', 'x'.repeat(LARGE_TEXT + 1), [' before']],
  ['a long note that it had not edited', 'x'.repeat(LARGE_TEXT + 1), []],
])('a release 1 tab that types on in %s loses no word', async (_, text, before) => {
  const old = await tabOfRelease1(text);
  before.forEach(old.type);
  const store = await memoryStore(old.name);
  let expected = text + before.join('');
  for (const words of [' after', ' and later']) {
    old.type(words);
    expected += words;
    await old.saver.settle();
    expect(old.saver.failure.value).toMatch(/newer release/);
    old.saver.leave(false);
    await storeParkedEdits(store, old.localStorage);
    expect(await storedText(store, old.id)).toBe(expected);
  }
});

test('links that release 1 received are found once the summaries are made again', async () => {
  const old = await tabOfRelease1(pictureLink(fileOf(png(1)), 'Map'));
  const store = await memoryStore(old.name);
  await rebuildSummaries(store, async () => undefined);
  expect(await missingPictures(store)).toEqual([fileOf(png(1))]);
});
