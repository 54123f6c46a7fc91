import fc from 'fast-check';
import { memoryStore, openTab, storedText } from '../../../tests/storage/memory-store';
import { changeNotes, foldEdits } from './change-notes';
import { createNote, deleteNote } from '../notes/note-commands';
import { allSummaries } from '../notes/summaries';

async function withNote(text) {
  const store = await memoryStore();
  const { id } = await changeNotes(store, (batch) => createNote(batch, text));
  return { store, id };
}

function failWrites(store) {
  const { db } = store;
  store.db = {
    transaction() {
      throw new Error('The disk is full.');
    },
  };
  return () => (store.db = db);
}

test('whoever starts next folds what a closed tab left, and leaves no copy behind', async () => {
  const { store, id } = await withNote('one');
  const tab = await openTab(store, id);
  tab.append(' two');
  tab.append(' three');
  tab.draft.end();
  await tab.journal.flush();
  expect(await storedText(store, id)).toBe('one two three');
  expect(await store.db.count('pending')).toBe(0);
  expect(await store.db.getAll('branches')).toMatchObject([{ version: { text: '' } }]);

  store.clock.time += 8 * 24 * 3_600_000;
  const later = await openTab(store, id);
  later.append(' four');
  await later.catchUp();
  expect(await store.db.getAll('branches')).toMatchObject([{ version: { text: later.text } }]);
});

describe('a branch that looks a week old', () => {
  const MONTH_MS = 30 * 24 * 3_600_000;

  async function typeInAnotherNote(store) {
    const other = await openTab(store, 'aaaaaaaaaa');
    other.append('elsewhere');
    await other.catchUp();
  }

  async function withBranch() {
    const { store, id } = await withNote('one');
    const tab = await openTab(store, id);
    tab.append(' two');
    await tab.catchUp();
    store.clock.time += MONTH_MS;
    await typeInAnotherNote(store);
    store.clock.time -= MONTH_MS;
    return { store, id, tab };
  }

  test('still takes the keys of its tab once the clock is set right', async () => {
    const { store, id, tab } = await withBranch();
    tab.append(' three');
    await tab.journal.flush();
    expect(await storedText(store, id)).toBe('one two three');
  });

  test('is swept away after the browser has restarted', async () => {
    const { store, id } = await withBranch();
    expect(await store.db.countFromIndex('branches', 'note', id)).toBe(1);
    await store.keepWriterId(undefined);
    await typeInAnotherNote(store);
    expect(await store.db.countFromIndex('branches', 'note', id)).toBe(0);
  });
});

test('a tab that was open all along merges instead of overwriting', async () => {
  const { store, id } = await withNote('middle');
  const [a, b] = [await openTab(store, id), await openTab(store, id)];
  a.edit(0, 0, 'start ');
  await a.catchUp();
  b.append(' end');
  await b.catchUp();
  await a.catchUp();
  expect([a.text, b.text, await storedText(store, id)]).toEqual(Array(3).fill('start middle end'));
});

test('keys typed during a fold, or while a patch must wait, keep their place', async () => {
  const { store, id } = await withNote('b');
  const [a, b] = [await openTab(store, id), await openTab(store, id)];
  a.edit(0, 0, 'a ');
  await a.catchUp();
  b.append(' c');
  const folding = b.catchUp();
  b.append('d');
  expect(await folding).toBe(false);
  expect(await b.catchUp(false)).toBe(false);
  expect(b.text).toBe('b cd');
  b.append('e');
  await b.catchUp();
  expect(b.text).toBe('a b cde');
});

test('typing in a note that another tab deleted brings it back whole', async () => {
  const { store, id } = await withNote('keep');
  const tab = await openTab(store, id);
  await changeNotes(store, (batch) => deleteNote(batch, id));
  tab.append(' this');
  await tab.catchUp();
  expect(await storedText(store, id)).toBe('keep this');
  expect(await store.db.count('trash')).toBe(0);
});

test('edits that could not be written are held, and written in order later', async () => {
  const { store, id } = await withNote('1');
  const tab = await openTab(store, id);
  const mend = failWrites(store);
  tab.append('2');
  tab.append('3');
  await expect(tab.journal.flush()).rejects.toThrow('The disk is full.');
  mend();
  await tab.catchUp();
  expect(await storedText(store, id)).toBe('123');
  expect(tab.journal.failure).toBeUndefined();
});

test('a large paste is stored in steps that never split a character', async () => {
  const { store, id } = await withNote('[old]');
  const tab = await openTab(store, id);
  tab.edit(1, 3, `x${'😀'.repeat(40_000)}`);
  await tab.catchUp();
  expect(await storedText(store, id)).toBe(tab.text);
});

test('a large paste over a note keeps the labels of what it did not change', async () => {
  const long = Array.from({ length: 9000 }, (_, index) => `Line ${index}.`).join('\n');
  const { store, id } = await withNote(long);
  const [a, b] = [await openTab(store, id), await openTab(store, id)];
  a.edit(0, long.length, long.replace('Line 10.', 'Row 10.'));
  await a.catchUp();
  b.edit(0, long.length, long.replace('Line 8000.', 'Row 8000.'));
  await b.catchUp();
  expect(b.text.split('\n')).toEqual(long.replace(/Line (?=10\.|8000\.)/g, 'Row ').split('\n'));
});

test.each([
  ['a minute later', 61_000],
  ['once a clock that was years ahead is set right', -1e11],
])('edits whose base is lost become a note of their own %s', async (_when, change) => {
  const { store, id } = await withNote('base');
  const splices = [{ at: 900, remove: 0, insert: 'orphaned words' }];
  const entry = { branch: 'gone', seq: 7, note: id, kind: 'edit', baseStamp: 1, splices };
  await store.db.put('pending', { ...entry, time: store.now() });
  await foldEdits(store);
  expect(await store.db.count('pending')).toBe(1);
  store.clock.time += change;
  await foldEdits(store);
  const excerpts = (await allSummaries(store)).map(({ title, excerpt }) => `${title}/${excerpt}`);
  expect(excerpts.sort()).toEqual(['Recovered text/orphaned words', 'base/']);
});

test('a tab whose stored branch is destroyed writes its text again', async () => {
  const { store, id } = await withNote('a');
  const tab = await openTab(store, id);
  tab.append('b');
  await tab.catchUp();
  await store.db.clear('branches');
  tab.append('c');
  await expect(tab.catchUp()).rejects.toThrow('damaged');
  await tab.catchUp();
  expect(await storedText(store, id)).toBe('abc');
});

test('a damaged head is set aside by name, and its writer is not used again', async () => {
  const { store, id } = await withNote('Plans\nfor spring');
  const writer = await store.readWriterId();
  const head = await store.db.get('heads', id);
  await store.db.put('heads', { ...head, version: { ...head.version, runs: [] } });
  expect(await storedText(store, id)).toBeUndefined();
  expect(await store.db.getAll('damaged')).toMatchObject([
    { note: id, title: 'Plans', found: { version: { text: 'Plans\nfor spring' } } },
  ]);
  expect(await store.readWriterId()).not.toBe(writer);
});

test('three tabs in any interleaving end alike, with each word once', async () => {
  const step = fc.tuple(fc.nat(2), fc.constantFrom('type', 'type', 'catchUp', 'fold'), fc.nat());
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 10, maxLength: 30 }),
    async (steps) => {
      const { store, id } = await withNote('');
      const tabs = await Promise.all([0, 1, 2].map(() => openTab(store, id)));
      const typed = [];
      for (const [index, [who, action, where]] of steps.entries()) {
        const tab = tabs[who];
        if (action === 'catchUp') await tab.catchUp();
        else if (action === 'fold') await foldEdits(store);
        else {
          const places = [...tab.text.matchAll(/^|(?<=\s)/g)];
          typed.push(`w${index}`);
          tab.edit(places[where % places.length].index, 0, `w${index} `);
        }
      }
      for (const tab of [...tabs, ...tabs]) await tab.catchUp();
      const text = await storedText(store, id);
      expect((text.match(/\S+/g) ?? []).sort()).toEqual(typed.sort());
      expect(tabs.map((tab) => tab.text)).toEqual([text, text, text]);
    },
  );
  await fc.assert(property, { seed: 2026, numRuns: 40 });
}, 60_000);
