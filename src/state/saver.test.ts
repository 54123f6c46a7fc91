/** @jest-environment jsdom */
import { unwrap } from 'idb';
import { headText, pass, rest, storeWith, toWorker } from '../../tests/state/page';
import { foldEdits } from '../storage/edits/change-notes';
import { hasParkedEdits } from '../storage/edits/parked-edits';
import { createSaver } from './saver';

const display = { isShown: () => true, isComposing: () => false, update() {} };

async function savingOneNote() {
  const { store, disk, ids, heads } = await storeWith('Milk');
  const saver = createSaver(store, display);
  const held = saver.hold(ids[0], heads[0]);
  const type = (insert) => {
    const at = held.text.length;
    held.text += insert;
    saver.write(held, [{ at, remove: 0, insert }]);
  };
  const status = () => saver.failure.value || (saver.saving.value ? 'saving' : 'saved');
  return { store, disk, saver, type, status, stored: () => headText(store, ids[0]) };
}

const toldWorker = () => toWorker.mock.calls.map(([{ request }]) => request);

test('edits are folded once typing pauses, and only then count as saved', async () => {
  const { type, status, stored } = await savingOneNote();
  for (const key of 'abc') {
    type(key);
    await pass(200);
  }
  expect([status(), await stored()]).toEqual(['saving', 'Milk']);
  await pass(50);
  expect([status(), await stored()]).toEqual(['saved', 'Milkabc']);
});

test('the worker hears of typing once a second, also after the clock is set back', async () => {
  const { store, type } = await savingOneNote();
  const counts = [0, 500, 500, -60_000].map((ms) => {
    store.clock.time += ms;
    type('a');
    return toldWorker().length;
  });
  expect(counts).toEqual([1, 1, 2, 3]);
  await rest();
});

test('leaving sends fresh edits on their way, once', async () => {
  const { saver, type, stored } = await savingOneNote();
  saver.leave(false);
  type('a');
  saver.leave(false);
  await rest();
  saver.leave(false);
  expect([await stored(), toldWorker()]).toEqual(['Milka', [{}, { hidden: true }]]);
});

test('a failed write shows its cause, and is retried until every key is stored in order', async () => {
  const { disk, saver, type, status, stored } = await savingOneNote();
  disk.state = 'full';
  type('a');
  await pass(2000);
  type('b');
  await pass(2000);
  await pass(2000);
  expect(status()).toContain('The disk is full.');
  expect(saver.unsaved().map(({ text }) => text)).toEqual(['Milkab']);
  disk.state = 'sound';
  await pass(2000);
  expect([status(), await stored(), saver.unsaved()]).toEqual(['saved', 'Milkab', []]);
  expect(hasParkedEdits(localStorage)).toBe(false);
});

test('a write that is aborted shows why, and not only that it was', async () => {
  const { store, type, status } = await savingOneNote();
  type('a');
  unwrap(store.db)._rawDatabase.transactions.at(-1)._abort('QuotaExceededError');
  await rest();
  expect(status()).toContain('QuotaExceededError');
});

test('a failed fold is retried, and doubles nothing', async () => {
  const { disk, type, status, stored } = await savingOneNote();
  type('a');
  disk.state = 'full';
  await pass(250);
  expect(status()).toContain('The disk is full.');
  disk.state = 'sound';
  await pass(2000);
  expect([status(), await stored()]).toEqual(['saved', 'Milka']);
});

test('a connection that the browser closed is replaced', async () => {
  const { store, type, status, stored } = await savingOneNote();
  store.db.close();
  type('a');
  await pass(2000);
  expect(status()).not.toMatch(/^sav/);
  await pass(2000);
  expect([status(), await stored()]).toEqual(['saved', 'Milka']);
});

test('a key that is stored promptly is never parked', async () => {
  const { type } = await savingOneNote();
  const park = jest.spyOn(Storage.prototype, 'setItem');
  type('a');
  await pass(1000);
  expect(park).not.toHaveBeenCalled();
});

test.each([
  ['has waited 25 ms', () => pass(25), 'Milka'],
  ['is followed by another', ({ type }) => type('b'), 'Milkab'],
  ['is in a tab that closes', ({ saver }) => saver.leave(true), 'Milka'],
])('a key whose write hangs is parked when it %s, for the next tab', async (_, then, text) => {
  const tab = await savingOneNote();
  tab.disk.state = 'stuck';
  tab.type('a');
  expect(hasParkedEdits(localStorage)).toBe(false);
  await then(tab);

  tab.disk.state = 'sound';
  const next = createSaver(tab.store, display);
  const [head] = await tab.store.db.getAll('heads');
  const held = next.hold(head.id, head);
  await next.takeUpParked();
  expect([held.text, await tab.stored(), hasParkedEdits(localStorage)]).toEqual([
    text,
    text,
    false,
  ]);
});

test('keys that another tab took from the shelf are not doubled by the retry', async () => {
  const { store, disk, type, status, stored } = await savingOneNote();
  disk.state = 'full';
  type('a');
  type('b');
  await rest();
  disk.state = 'sound';
  await createSaver(store, display).takeUpParked();
  expect(await store.db.count('pending')).toBeGreaterThan(0);
  await pass(2000);
  expect([status(), await stored()]).toEqual(['saved', 'Milkab']);
});

test('keys around a failed write reach their note even after some were recovered', async () => {
  const { store, saver, type, stored } = await savingOneNote();
  type('a');
  unwrap(store.db)._rawDatabase.transactions.at(-1)._abort('UnknownError');
  type('b');
  saver.leave(true);
  await rest();

  // The worker finds "b" without "a", and cannot see the shelf.
  store.clock.time += 61_000;
  await foldEdits(store);
  await createSaver(store, display).takeUpParked();
  await foldEdits(store);
  expect(await stored()).toBe('Milkab');
  const texts = (await store.db.getAll('heads')).map(({ version }) => version.text);
  expect(texts).toContain('Recovered text\n\nb');
});
