/** @jest-environment ./tests/simulator/environment.js */
import { DAY, MINUTE, SECOND } from '../../tests/simulator/clock';
import { bytesIn } from '../../tests/simulator/fake-area';
import { release1 } from '../../tests/simulator/releases';
import {
  addNotes,
  append,
  deleteAll,
  many,
  keysOf,
  keysWritten,
  proseNote,
  twoDevices,
} from '../../tests/simulator/scenes';
import { restoreNote, setFields } from '../storage/notes/note-commands';

jest.setTimeout(120_000);

test('100 KB of prose in 1 KB notes reaches another device', async () => {
  const { world, a, b } = await twoDevices();
  const ids = await addNotes(a, many(100, proseNote));
  await world.settle();
  expect(await Promise.all(ids.map((id) => b.text(id)))).toEqual(many(100, proseNote));
  expect(await a.report()).toMatchObject({ behind: 0, usual: 'sent', exceptions: {} });
  expect(a.area.calls).toHaveLength(1);
  expect(keysWritten(b)).toEqual([expect.stringMatching(/^c1\./)]);
});

test('with only release 1 to hear, the newest notes travel, and a change moves one up', async () => {
  const { world, a, b } = await twoDevices(release1);
  const { noise } = world.chance;
  const texts = ['small and old', noise(40_000), noise(40_000), noise(40_000), noise(120_000)];
  const ids = await addNotes(a, texts);
  const states = () => Promise.all(ids.map((id) => a.syncState(id)));
  await world.settle();
  expect(await states()).toEqual(['sent', 'no-room', 'sent', 'sent', 'too-large']);

  await a.change((batch) => setFields(batch, ids[1], { pinned: true }));
  await a.syncNow();
  expect(await states()).toEqual(['sent', 'sent', 'no-room', 'sent', 'too-large']);
  expect(a.area.calls.slice(-2).map(({ kind }) => kind)).toEqual(['remove', 'set']);
  await world.settle();
  expect(await Promise.all(ids.map((id) => b.text(id)))).toEqual(texts.with(4, undefined));
});

test('an older synced copy never replaces text that has outgrown the area', async () => {
  const { world, a } = await twoDevices();
  const [id] = await addNotes(a, ['short']);
  await world.settle();
  const more = world.chance.noise(120_000);
  await append(a, id, more);
  await a.quit();
  a.launch();
  await world.settle();
  expect(keysOf(a, id)).toHaveLength(1);
  expect(await a.text(id)).toBe(`short${more}`);
});

test('replaced chunks go five minutes after their replacement, with the worker stopped', async () => {
  const { world, a } = await twoDevices();
  const [id] = await addNotes(a, [world.chance.noise(20_000)]);
  await a.syncNow();
  await deleteAll(a, [id]);
  await a.syncNow();
  await world.clock.advance(5 * MINUTE - SECOND);
  expect(a.worker.stopped).toBe(true);
  expect(keysOf(a, id)).toHaveLength(4);
  await world.clock.advance(3 * SECOND);
  expect(keysOf(a, id)).toHaveLength(1);
});

test('200 notes deleted at once go on the other device too, even from a full area', async () => {
  const { world, a, b } = await twoDevices();
  await addNotes(b, many(60, proseNote));
  await world.settle();
  const ids = await addNotes(
    a,
    many(200, (index) => `note ${index} ${world.chance.noise(200)}`),
  );
  await world.settle();
  expect(await b.store.db.count('summaries')).toBe(260);
  expect(bytesIn(b.area.items)).toBeGreaterThan(98_000);
  await deleteAll(a, ids);
  await world.settle();
  expect(await b.store.db.count('summaries')).toBe(60);
});

test('deletions get past notes that wait for room, to release 1 that was away', async () => {
  const { world, a, b } = await twoDevices(release1);
  await addNotes(a, many(200, proseNote));
  const ids = await addNotes(a, many(100, String));
  await world.settle();
  const there = async () => (await Promise.all(ids.map((id) => b.text(id)))).filter(Boolean);
  expect(await there()).toHaveLength(100);
  await b.quit();
  await deleteAll(a, ids);
  await world.settle();
  b.launch();
  await world.settle();
  expect(await there()).toEqual([]);
});

test('a tombstone that lost its place is renewed when the note turns up alive', async () => {
  const { world, a, b } = await twoDevices(release1);
  const [id] = await addNotes(a, ['old']);
  await world.settle();
  await b.quit();
  const ids = await addNotes(a, many(40, String));
  await deleteAll(a, [id, ...ids]);
  // These leave room for the live note, but not for the tombstones that are in line before its own.
  await addNotes(a, many(446, String));
  const { vector } = await a.store.db.get('ledger', id);
  await world.settle();
  b.launch();
  await world.settle();
  expect((await a.store.db.get('ledger', id)).vector).not.toEqual(vector);
  expect(await b.text(id)).toBeUndefined();
});

test('a deletion yields to an edit made apart, and Undo keeps both sides’ words', async () => {
  const { world, a, b } = await twoDevices();
  const [plain, edited, undone] = await addNotes(a, ['plain', 'edited', 'undone']);
  await world.settle();
  await append(a, undone, '\nA’s paragraph');
  await deleteAll(a, [plain, edited, undone]);
  await a.change((batch) => restoreNote(batch, undone));
  await append(b, edited, ' on B');
  await append(b, undone, ' B’s edit');
  await world.settle();
  for (const device of [a, b]) {
    expect(await device.text(plain)).toBeUndefined();
    expect(await device.text(edited)).toBe('edited on B');
    const text = await device.text(undone);
    expect(text.replace(' B’s edit', '')).toBe('undone\nA’s paragraph');
    expect(text).toContain(' B’s edit');
  }
});

test('unknown keys are never touched, and take room from the budget', async () => {
  const { world, a } = await twoDevices();
  for (let index = 0; index < 10; index++) world.service.put(`other${index}`, '<'.repeat(1300));
  await addNotes(a, many(50, proseNote));
  world.exchange();
  await world.settle();
  expect(a.area.calls.flatMap(({ keys }) => keys).join()).not.toContain('other');
  expect(bytesIn(a.area.items)).toBeLessThanOrEqual(100_000);
  expect(bytesIn(a.area.items)).toBeGreaterThan(98_000);
  expect((await a.report()).failure).toBeUndefined();
});

test('an incomplete record is left for 30 days, but a chunk of a head is mended at once', async () => {
  const { world, a, b } = await twoDevices();
  const orphan = 'n1.aaaaaaaaaa.bbbbbbbbbbbb.0.2';
  const [id] = await addNotes(a, [world.chance.noise(20_000)]);
  await a.syncNow();
  const [first, second] = keysOf(a, id);
  a.area.items.set(second, 'AAAA').set(orphan, 'AAAA');
  await a.syncNow();
  expect(a.area.calls.at(-1)).toMatchObject({ kind: 'set', keys: [second] });
  a.area.items.delete(first);
  await world.clock.advance(29 * DAY);
  await a.syncNow();
  await world.settle();
  expect(await b.text(id)).toHaveLength(20_000);
  expect([a.area.items.has(orphan), (await a.report()).damaged]).toEqual([true, 1]);
  await world.clock.advance(DAY);
  await a.syncNow();
  await world.settle();
  expect([a.area.items.has(orphan), (await a.report()).damaged]).toEqual([false, 0]);
});

test('a note that a later release has written is not published, and the others are', async () => {
  const { world, a } = await twoDevices();
  const [newer, other] = await addNotes(a, ['newer', 'other']);
  a.area.items.set(`n2.${newer}.whatever`, 'x');
  await world.settle();
  expect([await a.syncState(newer), await a.syncState(other)]).toEqual(['newer-format', 'sent']);
  expect([keysOf(a, newer), (await a.report()).outdated]).toEqual([[], true]);
});

test.each([
  ['heads', (head) => ({ ...head, version: null })],
  ['records', (record) => ({ ...record, bytes: new Uint8Array(3) })],
  ['ledger', (entry) => ({ ...entry, vector: null })],
])('a damaged row in %s costs nothing that sync has', async (name, spoil) => {
  const { world, a, b } = await twoDevices();
  const [id] = await addNotes(a, ['kept']);
  await a.syncNow();
  await a.store.db.put(name, spoil(await a.store.db.get(name, id)));
  if (name !== 'heads') a.area.items.clear();
  await a.change((batch) => batch.head(id));
  await a.syncNow();
  await world.settle();
  expect([await a.text(id), await b.text(id)]).toEqual(['kept', 'kept']);
});

test('with 10,000 notes, the pass after one edit reads only that note’s body', async () => {
  const { world, a, b } = await twoDevices();
  await world.removeDevice(b);
  const [id] = (
    await addNotes(
      a,
      many(10_000, (index) => `Note ${index}`),
    )
  ).slice(-1);
  await world.clock.advance(MINUTE);
  expect((await a.report()).behind).toBe(10_000 - 479);
  await append(a, id, ' edited');

  const reads = new Set();
  const spies = (['get', 'getAll', 'openCursor'] as const).map((method) => {
    const original = IDBObjectStore.prototype[method];
    return jest.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (...args) {
      if (!['ledger', 'state', 'pending'].includes(this.name)) reads.add(`${this.name} ${args[0]}`);
      return original.apply(this, args);
    });
  });
  await world.clock.advance(5 * SECOND);
  for (const spy of spies) spy.mockRestore();
  expect([...reads].sort()).toEqual([`heads ${id}`, `records ${id}`]);
  expect(await a.syncState(id)).toBe('sent');
}, 240_000);
