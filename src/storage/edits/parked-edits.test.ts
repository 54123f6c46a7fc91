import { readFileSync } from 'node:fs';
import { memoryStore, openTab, storedText } from '../../../tests/storage/memory-store';
import { changeNotes, foldEdits } from './change-notes';
import { LARGE_TEXT } from './journal';
import { createNote } from '../notes/note-commands';
import { hasParkedEdits, Parking, storeParkedEdits } from './parked-edits';
import { allSummaries } from '../notes/summaries';

const storageMethods = {
  getItem(key) {
    return this[key] ?? null;
  },
  setItem(key, value) {
    this[key] = value;
  },
  removeItem(key) {
    delete this[key];
  },
};
const shelfWith = (items = {}) => Object.assign(Object.create(storageMethods), items);

/** A tab whose keys are parked. With `aborted`, its own writes never land. */
async function typeAndPark(text, words, { aborted }) {
  const store = await memoryStore();
  const { id } = await changeNotes(store, (batch) => createNote(batch, text));
  const own = { ...store };
  const tab = await openTab(own, id);
  const shelf = shelfWith();
  const parking = new Parking(store, shelf);
  if (aborted) own.db = undefined;
  for (const word of words) {
    tab.append(word);
    parking.follow(tab.journal.waiting);
  }
  return { store, id, tab, shelf, parking };
}

afterEach(() => jest.useRealTimers());

test('aborted keys join the note, also after it has changed elsewhere', async () => {
  const { store, id, shelf } = await typeAndPark('one', [' two', ' three'], { aborted: true });
  const other = await openTab(store, id);
  other.edit(0, 0, 'zero ');
  await other.catchUp();
  expect(await storedText(store, id)).toBe('zero one');
  await storeParkedEdits(store, shelf);
  expect(await storedText(store, id)).toBe('zero one two three');
  expect(hasParkedEdits(shelf)).toBe(false);
});

test('keys that were stored after all are not doubled, though their branch has ended', async () => {
  const { store, id, tab, shelf } = await typeAndPark('one', [' two', '!'], { aborted: false });
  tab.draft.end();
  await tab.journal.flush();
  await foldEdits(store);
  store.clock.time += 30 * 24 * 3_600_000;
  expect(hasParkedEdits(shelf)).toBe(true);
  await storeParkedEdits(store, shelf);
  expect(await storedText(store, id)).toBe('one two!');
  expect(await allSummaries(store)).toHaveLength(1);
  expect(await store.db.count('pending')).toBe(0);
});

test('a large note is not parked with its keys', async () => {
  const text = 'x'.repeat(LARGE_TEXT + 1);
  const { store, id, shelf } = await typeAndPark(text, ['y', 'z'], { aborted: true });
  expect(JSON.stringify(shelf).length).toBeLessThan(1000);
  await storeParkedEdits(store, shelf);
  expect(await storedText(store, id)).toBe(`${text}yz`);
});

test('what a tab parks while another stores its earlier keys stays parked', async () => {
  const { store, id, tab, shelf, parking } = await typeAndPark('a', ['b', 'c'], { aborted: true });
  const storing = storeParkedEdits(store, shelf);
  tab.append('d');
  parking.follow(tab.journal.waiting);
  await storing;
  await storeParkedEdits(store, shelf);
  expect(await storedText(store, id)).toBe('abcd');
});

test('a lone key is parked only if its write lags, and only until it is stored', async () => {
  const shelf = shelfWith();
  const parking = new Parking(await memoryStore(), shelf);
  jest.useFakeTimers();
  parking.follow([{ kind: 'edit' }]);
  expect(hasParkedEdits(shelf)).toBe(false);
  jest.runAllTimers();
  expect(hasParkedEdits(shelf)).toBe(true);
  parking.follow([]);
  expect(hasParkedEdits(shelf)).toBe(false);
});

test('version 1 is read, beside damaged edits, and a later version is left alone', async () => {
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
  const store = await memoryStore();
  const shelf = shelfWith({
    'parked-edits.1:cut': '[{"bra',
    'parked-edits.1:keyless': '[{}]',
    'parked-edits.1:whole': readFileSync('tests/fixtures/parked-edits-v1.json', 'utf8'),
    'parked-edits.2:later': '[]',
  });
  await storeParkedEdits(store, shelf);
  expect(await storedText(store, 'abcdefghij')).toBe('Buy green tea');
  expect(Object.keys(shelf)).toEqual(['parked-edits.2:later']);
  expect(logged).toHaveBeenCalledTimes(1);
  logged.mockRestore();
});
