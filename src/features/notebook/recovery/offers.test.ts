import { readFixture, storeFromFixture } from '../../../../tests/storage/database-fixture';
import { memoryStore, openTab, storedText } from '../../../../tests/storage/memory-store';
import { titleOf } from '../../../notes/syntax/title';
import { NOTHING_OFFERED, storedRecovery } from '../../../storage/db/recovery-state';
import { changeNotes } from '../../../storage/edits/change-notes';
import { takeIn } from '../../../storage/sync-state/intake';
import { listHistory } from '../../../storage/history/history';
import { createNote, deleteNote, editNote } from '../../../storage/notes/note-commands';
import { deleteForGood, listTrash } from '../../../storage/history/trash';
import { accept } from './offers';
import { openOffers, searchHistory } from './search-history';

globalThis.requestIdleCallback = setImmediate as never;

// Release 1's own database, after Back in Chromium on each note but "Essay", which lost a
// paragraph to Backspace, and "Untouched".
const FIXTURE = 'database-v1-erased';
const erased = readFixture(FIXTURE).stores.history.rows.map(({ key, value }) => ({
  id: key[0],
  text: value,
}));
const before = (title) => erased.find(({ text }) => titleOf(text) === title);
const HIT = [
  'Call notes',
  'Garden',
  'Groceries',
  'Ideas',
  'Journey',
  'Packing',
  'Reading',
  'Recipes',
];

async function offersOf(store) {
  await searchHistory(store);
  return openOffers(store);
}
const titlesOf = (offers) => offers.map(({ mended }) => titleOf(mended)).sort();
const setText = (store, id, insert) =>
  changeNotes(store, (batch) =>
    editNote(batch, id, (text) => [{ at: 0, remove: text.length, insert }]),
  );

test('the notes that release 1 erased are offered, and change only when accepted', async () => {
  const store = await storeFromFixture(FIXTURE);
  const heads = await store.db.getAll('heads');
  const offers = await offersOf(store);
  expect(titlesOf(offers)).toEqual(HIT);
  expect(await store.db.getAll('heads')).toEqual(heads);

  for (const offer of offers) await accept(store, offer);
  const writtenSince = { 'Call notes': '\nBuy stamps', Journey: 'Book the night train.' };
  for (const title of HIT) {
    const { id, text } = before(title);
    expect(await storedText(store, id)).toBe(text + (writtenSince[title] ?? ''));
  }
  expect(await openOffers(store)).toEqual([]);
});

test('words typed after the offer was made stay, and accepting twice adds nothing', async () => {
  const store = await storeFromFixture(FIXTURE);
  const { id, text } = before('Groceries');
  const offer = (await offersOf(store)).find((one) => one.id === id);
  const tab = await openTab(store, id);
  tab.append('- figs');
  await accept(store, offer);
  await accept(store, offer);
  expect(await storedText(store, id)).toBe(`${text}\n- figs`);
});

test('an emptied note comes back from the trash, unless it was deleted for good', async () => {
  const store = await storeFromFixture(FIXTURE);
  const [groceries, recipes, garden] = ['Groceries', 'Recipes', 'Garden'].map(before);
  await changeNotes(store, async (batch) => {
    for (const { id } of [groceries, recipes, garden]) await deleteNote(batch, id);
    await deleteForGood(batch, recipes.id);
  });
  const offers = (await offersOf(store)).filter(({ inTrash }) => inTrash);
  expect(titlesOf(offers)).toEqual(['Groceries']);
  await accept(store, offers[0]);
  expect(await storedText(store, groceries.id)).toBe(groceries.text);
  expect(await listTrash(store)).toMatchObject([{ id: garden.id }]);
});

test('text that the writer brought back is not offered, nor a deletion after the update', async () => {
  const store = await storeFromFixture(FIXTURE);
  const { id, text } = before('Groceries');
  await setText(store, id, `${text}\n- figs`);
  await searchHistory(store);
  await setText(store, before('Call notes').id, before('Call notes').text);
  await setText(store, before('Call notes').id, '');
  await setText(store, before('Essay').id, '');
  expect(titlesOf(await openOffers(store))).toEqual(
    HIT.filter((title) => !['Groceries', 'Call notes'].includes(title)),
  );
});

/** A store without the mark of a new one, as release 1 left it. */
async function oldStore() {
  const store = await memoryStore();
  await store.db.delete('state', storedRecovery.key);
  return store;
}

test('a device that the damage reached by sync offers it too', async () => {
  const [here, there] = [await memoryStore(), await oldStore()];
  const { id } = await changeNotes(here, (batch) => createNote(batch, 'Two words'));
  const sync = async () => {
    const { version } = await here.db.get('heads', id);
    await changeNotes(there, (batch) => takeIn(batch, id, version));
  };
  await sync();
  await setText(here, id, '');
  await sync();
  expect(titlesOf(await offersOf(there))).toEqual(['Two words']);
  // A fresh install has the same history, and is not asked.
  expect(await offersOf(here)).toEqual([]);
});

test('a first word that was typed again is no loss', async () => {
  const store = await oldStore();
  const { id } = await changeNotes(store, (batch) => createNote(batch, '# Helo'));
  await setText(store, id, 'Good morning');
  expect(await offersOf(store)).toEqual([]);
});

test('thinning takes nothing before the search, nor while the offer stands', async () => {
  const store = await storeFromFixture(FIXTURE);
  const { id } = before('Groceries');
  const [kept] = await listHistory(store, id);
  store.clock.time = kept[1];
  const isKept = async () => (await listHistory(store, id)).some((key) => key[2] === kept[2]);
  async function passTheCap() {
    for (let month = 0; month < 8; month++) {
      store.clock.time += 31 * 86_400_000;
      const text = `${month}`.repeat(month < 3 ? 1_000_000 : 10);
      await changeNotes(store, (batch) => batch.keep(id, text, 'merged'));
    }
  }
  await passTheCap();
  expect(await isKept()).toBe(true);
  expect(titlesOf(await offersOf(store))).toContain('Groceries');
  await passTheCap();
  expect(await isKept()).toBe(true);
  await storedRecovery.update(store, () => NOTHING_OFFERED);
  await passTheCap();
  expect(await isKept()).toBe(false);
});

test('a search that was cut short goes on where it stopped, and misses no note', async () => {
  const store = await oldStore();
  await changeNotes(store, async (batch) => {
    for (let note = 0; note < 40; note++) {
      const { id } = await createNote(batch, '');
      for (let old = 0; old < 16; old++) batch.keep(id, `Draft ${old}`, 'replaced');
      batch.keep(id, `Note ${note} was erased`, 'deletion');
    }
  });
  let writes = 0;
  const closing = {
    ...store,
    announce() {
      if (++writes === 2) throw new Error('The tab closed.');
    },
  };
  await expect(searchHistory(closing)).rejects.toThrow('The tab closed.');
  expect((await storedRecovery.read(store)).offered).toHaveLength(30);
  expect(await openOffers(store)).toEqual([]);
  expect(await offersOf(store)).toHaveLength(40);
});
