import { memoryStore } from '../../../tests/storage/memory-store';
import { fileOf, png } from '../../../tests/storage/sample-pictures';
import { pictureLink } from '../../notes/pictures/links';
import { changeNotes } from '../edits/change-notes';
import { createNote, deleteNote } from '../notes/note-commands';
import { addPicture, listPictures, readPicture, receivePicture } from './pictures';
import { missingPictures, resolvePicture, usedPictures } from './usage';

const [one, two] = [png(1), png(2)];
const write = (store, text) => changeNotes(store, (batch) => createNote(batch, text));

afterEach(() => jest.restoreAllMocks());

test('the same bytes are stored once, under their hash, with each name', async () => {
  const store = await memoryStore();
  await addPicture(store, Uint8Array.of(0, ...one).subarray(1), 'One.png');
  await addPicture(store, one, 'Again.jpg');
  expect(await listPictures(store)).toMatchObject([
    { file: fileOf(one), size: one.length, width: 8, height: 6, names: ['one.png', 'again.jpg'] },
  ]);
  const stored = await readPicture(store, fileOf(one));
  expect([...new Uint8Array(stored.buffer)]).toEqual([...one]);
});

test('bytes that are not the picture asked for are refused', async () => {
  const store = await memoryStore();
  const refused = { problem: 'wrong-hash' };
  await expect(receivePicture(store, fileOf(one), two)).rejects.toMatchObject(refused);
  await expect(receivePicture(store, fileOf(one, 'svg'), one)).rejects.toMatchObject(refused);
  expect(await listPictures(store)).toEqual([]);
});

test('a full disk is named, and leaves no half of a picture', async () => {
  const store = await memoryStore();
  const { put } = IDBObjectStore.prototype;
  jest.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...values) {
    if (this.name === 'picture-bytes') throw new DOMException('', 'QuotaExceededError');
    return put.apply(this, values);
  });
  await expect(addPicture(store, one, 'a.png')).rejects.toThrow(/“a.png” .* the disk is full/);
  expect(await listPictures(store)).toEqual([]);
});

test('only live notes use pictures, by a link or by a name', async () => {
  const store = await memoryStore();
  await addPicture(store, one, 'Map.png');
  await write(store, '![[maps/MAP.png|300]] ![[unknown.png]]');
  const { id } = await write(store, pictureLink(fileOf(two), 'Two'));
  expect(await usedPictures(store)).toEqual([fileOf(one), fileOf(two)].sort());
  expect(await missingPictures(store)).toEqual([fileOf(two)]);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  expect(await usedPictures(store)).toEqual([fileOf(one)]);
});

test('a name stays with the first picture that had it', async () => {
  for (const [first, second] of [
    [one, two],
    [two, one],
  ]) {
    const store = await memoryStore();
    await addPicture(store, first, 'image.png');
    store.clock.time++;
    await addPicture(store, second, 'image.png');
    expect(await resolvePicture(store, 'image.png')).toBe(fileOf(first));
  }
});

test('an older picture that is added again does not take a name over', async () => {
  const store = await memoryStore();
  await addPicture(store, one, 'one.png');
  store.clock.time++;
  await addPicture(store, two, 'image.png');
  await addPicture(store, one, 'image.png');
  expect(await resolvePicture(store, 'image.png')).toBe(fileOf(two));
});

test('a name that was learnt from a link outlasts that link', async () => {
  const store = await memoryStore();
  const { id } = await write(store, pictureLink(fileOf(one), 'Map.png'));
  await write(store, '![[map.png]]');
  await receivePicture(store, fileOf(one), one);
  await usedPictures(store);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  expect(await usedPictures(store)).toEqual([fileOf(one)]);
});
