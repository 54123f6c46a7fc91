import { memoryStore } from '../../../tests/storage/memory-store';
import { editVersion } from '../../notes/crdt/edit';
import { mergeMeta } from '../../notes/crdt/merge';
import { rankAfter } from '../../notes/crdt/rank';
import { fieldsOf } from '../../notes/crdt/version';
import { chooseSetting, storedSettings } from '../db/settings';
import { changeNotes } from '../edits/change-notes';
import { takeIn } from '../sync-state/intake';
import { listHistory, readHistoryText } from './history';
import { createNote, deleteNote, editNote, restoreNote, setFields } from '../notes/note-commands';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const DECADE = 3652 * DAY;

const append = (store, id, insert) =>
  changeNotes(store, (batch) =>
    editNote(batch, id, ({ length }) => [{ at: length, remove: 0, insert }]),
  );
const textsOf = async (store, id) =>
  Promise.all((await listHistory(store, id)).map((key) => readHistoryText(store, key)));

async function withClockOff(store, offset, work) {
  store.clock.time += offset;
  await work();
  store.clock.time -= offset;
}

describe.each([
  ['ten years ahead', DECADE],
  ['a month ahead', 30 * DAY],
  ['ten years behind', -DECADE],
])('with the clock %s', (_, offset) => {
  /** A note with a version for each of 13 days, and then for each of five hours. */
  async function withHistory() {
    const store = await memoryStore();
    const { id } = await changeNotes(store, (batch) => createNote(batch, 'Log'));
    for (let step = 0; step < 18; step++) {
      await append(store, id, ` ${step}`);
      store.clock.time += step < 12 ? DAY : 60 * MINUTE;
    }
    await append(store, id, ' end');
    return { store, id, before: await textsOf(store, id) };
  }

  test.each([1, 8])('%d edits lose no history, then or later', async (edits) => {
    const { store, id, before } = await withHistory();
    expect(before).toHaveLength(18);
    await withClockOff(store, offset, async () => {
      for (let edit = 0; edit < edits; edit++) {
        store.clock.time += 6 * MINUTE;
        await append(store, id, ' wrong');
      }
    });
    for (let edit = 0; edit < 7; edit++) {
      store.clock.time += 6 * MINUTE;
      await append(store, id, ' right');
    }
    const after = await textsOf(store, id);
    expect(after).toEqual(expect.arrayContaining(before));
    expect(after).toEqual(after.toSorted((a, b) => b.length - a.length));
  });

  test('what was written then is kept, once the clock is right again', async () => {
    const { store, id } = await withHistory();
    await withClockOff(store, offset, () => append(store, id, ' wrong'));
    await append(store, id, ' right');
    expect((await textsOf(store, id))[0]).toMatch(/ wrong$/);
  });
});

test('a checkpoint is listed below the deletion that followed it', async () => {
  const store = await memoryStore();
  const { id } = await changeNotes(store, (batch) => createNote(batch, 'First'));
  store.clock.time += DAY;
  await changeNotes(store, async (batch) => {
    batch.keep(id, 'First and second', 'deletion');
    await editNote(batch, id, () => [{ at: 0, remove: 1, insert: '' }]);
  });
  expect(await textsOf(store, id)).toEqual(['First and second', 'First']);
});

describe('after one edit with the clock ten years ahead', () => {
  async function twoDevices() {
    const [a, b] = [await memoryStore(), await memoryStore()];
    const { id } = await changeNotes(a, (batch) => createNote(batch, 'Plan'));
    const versionOn = async (store) => (await store.db.get('heads', id)).version;
    const give = (store, version) => changeNotes(store, (batch) => takeIn(batch, id, version));
    const sync = async () => {
      await give(b, await versionOn(a));
      await give(a, await versionOn(b));
    };
    const pin = (store, pinned) => changeNotes(store, (batch) => setFields(batch, id, { pinned }));
    const pins = () =>
      Promise.all([a, b].map(async (store) => fieldsOf(await versionOn(store)).pinned));
    const wait = (ms) => [a, b].forEach(({ clock }) => (clock.time += ms));
    await withClockOff(a, DECADE, () => append(a, id, '!'));
    await sync();
    wait(MINUTE);
    return { a, b, id, versionOn, give, sync, pin, pins, wait };
  }

  test.each([true, false])('a later pinned=%s beats a busier device', async (pinned) => {
    const { a, b, id, sync, pin, pins, wait } = await twoDevices();
    for (const pause of [MINUTE, 3 * DAY, 40 * DAY]) {
      for (const word of [' one', ' two', ' three']) await append(a, id, word);
      await pin(a, !pinned);
      wait(pause);
      await pin(b, pinned);
      await sync();
      expect(await pins()).toEqual([pinned, pinned]);
    }
  });

  test('a later pin beats an unpin by release 1, which counts on from the highest rank', async () => {
    const { b, versionOn, give, pin } = await twoDevices();
    const seen = await versionOn(b);
    const author = { writer: 'first1', rank: seen.rank + 5000 };
    const unpinned = editVersion(seen, [], author, { pinned: false });
    await pin(b, true);
    await give(b, unpinned);
    expect(fieldsOf(await versionOn(b)).pinned).toBe(true);
  });

  test('a deletion and a restore still reach the other device', async () => {
    const { a, b, id, versionOn, sync } = await twoDevices();
    await changeNotes(b, (batch) => deleteNote(batch, id));
    await sync();
    expect((await versionOn(a)).deleted).toBe(true);
    await changeNotes(a, (batch) => restoreNote(batch, id));
    await sync();
    expect((await versionOn(b)).text).toBe('Plan!');
  });

  test('the later choice of a setting wins', async () => {
    const { a, b, wait } = await twoDevices();
    await withClockOff(a, DECADE, () => chooseSetting(a, 'font', 'mono'));
    const seen = await storedSettings.read(a);
    await storedSettings.update(b, () => seen);
    await chooseSetting(a, 'font', 'sans');
    const earlier = await chooseSetting(a, 'font', 'serif');
    wait(MINUTE);
    expect(mergeMeta(earlier, await chooseSetting(b, 'font', 'mono')).font[0]).toBe('mono');
  });
});

test('a rank is the time while clocks agree, and always a safe integer above all seen', () => {
  const now = Date.UTC(2026, 0, 1);
  expect(rankAfter(now - 1, now)).toBe(now);
  expect(rankAfter(now + 60 * MINUTE, now)).toBe(now + 60 * MINUTE + 1);
  expect(rankAfter(now, 0)).toBe(now + 1);
  expect(rankAfter(Number.MAX_SAFE_INTEGER - 1, now)).toBe(Number.MAX_SAFE_INTEGER);
});
