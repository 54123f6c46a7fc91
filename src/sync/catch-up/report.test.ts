/** @jest-environment ./tests/simulator/environment.js */
import { HOUR, MINUTE } from '../../../tests/simulator/clock';
import { addNotes, append, deleteAll, many, proseNote } from '../../../tests/simulator/scenes';
import { twoDevices } from '../../../tests/simulator/scenes';
import { World } from '../../../tests/simulator/world';
import { otherDevicesWith } from '../../storage/sync-state/sync-report';
import { chunkCount } from '../remotes/area-format';
import { describeBrowser } from './device-names';

jest.setTimeout(120_000);

const catchUp = async (device) => (await device.report()).catchUp;
const notesOn = (device) => device.store.db.count('summaries');

async function receipts(device, id) {
  const { stamp } = await device.store.db.get('ledger', id);
  return otherDevicesWith(await device.report(), id, stamp);
}

/** One device takes in what has been written, and answers. */
async function look(world, device) {
  world.exchange();
  await device.syncNow();
  world.exchange();
}

describe('with 300 notes, which is three times the area', () => {
  let world, a, b, ids;

  beforeAll(async () => {
    ({ world, a, b } = await twoDevices());
    ids = await addNotes(a, many(300, proseNote));
  });

  test('a device that nobody has answered says so, and what has no room', async () => {
    await look(world, a);
    expect(await catchUp(a)).toMatchObject({ everAnswered: false, devices: [] });
    expect(await a.syncState(ids[0])).toBe('no-room');
  });

  test('a second device says how many are still to come, and the first what waits', async () => {
    await look(world, b);
    const left = 300 - (await notesOn(b));
    expect(left).toBeGreaterThan(150);
    expect(await catchUp(b)).toMatchObject({
      everAnswered: true,
      devices: [{ id: (await catchUp(a)).self.id, state: 'catching-up' }],
      toCome: { notes: left, deletions: 0, progress: { done: 0, total: left } },
    });
    await look(world, a);
    expect((await catchUp(a)).toSend.notes).toBeGreaterThan(left - 3);
    expect([await a.syncState(ids[0]), await receipts(a, ids[0])]).toEqual(['queued', 0]);
    expect((await a.report()).behind).toBe(0);

    await world.together(HOUR, async () => (await notesOn(b)) === 300);
    await world.settle();
    for (const device of [a, b]) {
      const nothing = { notes: 0, deletions: 0, progress: { done: 0, total: 0 } };
      expect(await catchUp(device)).toMatchObject({
        devices: [{ state: 'complete' }],
        toCome: nothing,
        toSend: nothing,
      });
    }
  });

  test('writing on in the full area marks no note that both hold', async () => {
    await append(a, ids[0], ' more');
    await look(world, a);
    expect([await receipts(a, ids[0]), await receipts(a, ids[1])]).toEqual([0, 1]);
    await look(world, b);
    for (const device of [a, b]) {
      expect(await device.report()).toMatchObject({ usual: 'sent', exceptions: {}, behind: 0 });
    }
    await look(world, a);
    expect(await receipts(a, ids[0])).toBe(1);
  });

  test('a note that grows by 150 KB waits its turn, is seen coming, and arrives', async () => {
    await append(a, ids[5], world.chance.noise(150_000));
    await look(world, a);
    expect([await a.syncState(ids[5]), await receipts(a, ids[5])]).toEqual(['queued', 0]);
    await look(world, b);
    expect(await receipts(b, ids[5])).toBe(0);
    const { size } = await a.store.db.get('ledger', ids[5]);
    expect(await catchUp(b)).toMatchObject({
      toCome: { notes: 1 },
      toSend: { notes: 0 },
      largeNotes: { done: 8, total: chunkCount(size) },
    });
    await world.settle();
    expect(await b.text(ids[5])).toBe(await a.text(ids[5]));
    expect([await a.syncState(ids[5]), await receipts(a, ids[5])]).toEqual(['sent', 1]);
  });

  test('of 100 deletions the first device shows those that wait, and all go', async () => {
    await b.quit();
    await deleteAll(a, ids.slice(100, 200));
    await world.together(MINUTE);
    const { toSend, devices } = await catchUp(a);
    expect(devices[0].lacks.deletions).toBeGreaterThan(95);
    expect(toSend.deletions).toBeGreaterThan(50);
    expect(toSend.deletions).toBeLessThanOrEqual(100 - 32);
    b.launch();
    await world.settle();
    expect([await notesOn(b), (await catchUp(a)).toSend.deletions]).toEqual([200, 0]);
  });
});

test('receipts count each device that has the version, and end when one loses it', async () => {
  const world = new World();
  const [a, b, c] = [await world.addDevice(), await world.addDevice(), await world.addDevice()];
  const [id] = await addNotes(a, [world.chance.noise(120_000)]);
  await world.settle();
  expect(await receipts(a, id)).toBe(2);
  await c.quit();
  await b.store.db.put('heads', { id, version: null });
  await b.change((batch) => batch.head(id));
  await look(world, b);
  await look(world, a);
  expect(await receipts(a, id)).toBe(1);
  await world.settle();
  expect([await receipts(a, id), await b.text(id)]).toEqual([2, await a.text(id)]);
});

test('a device’s own name travels, and a name given to another stays here', async () => {
  const { world, a, b } = await twoDevices();
  await addNotes(a, ['note']);
  await world.settle();
  const { id } = (await catchUp(a)).self;
  const rename = (device, name, which = id) => device.tell((it) => it.renameDevice(which, name));
  const names = async () => [(await catchUp(a)).self.name, (await catchUp(b)).devices[0].name];

  await rename(a, ` Work\n<b>${'é'.repeat(31)}😀`);
  await world.settle();
  expect(await names()).toEqual(Array(2).fill(`Work <b>${'é'.repeat(31)}`));
  await rename(a, '');
  await rename(b, 'The old laptop');
  await world.settle();
  expect(await names()).toEqual(['Browser', 'The old laptop']);
  await expect(rename(a, 'Nobody', 'aaaaaaaaaa')).rejects.toThrow('no longer listed');
});

test.each([
  ['(Windows NT 10.0; Win64; x64) Chrome/140.0.0.0 Safari/537.36 Edg/140.0.0.0', 'Edge on Windows'],
  ['(X11; CrOS x86_64 14541.0.0) Chrome/140.0.0.0 Safari/537.36', 'Chrome on ChromeOS'],
  ['(Macintosh; Intel Mac OS X 10.15; rv:140.0) Gecko/20100101 Firefox/140.0', 'Firefox on Mac'],
  ['', 'Browser'],
])('a device starts out named for its browser: %s', (userAgent, name) => {
  expect(describeBrowser(userAgent)).toBe(name);
});

test('no device is called complete while a large import is still being sealed', async () => {
  const { world, a } = await twoDevices();
  await addNotes(a, ['first']);
  await world.settle();
  const [, id] = await addNotes(a, many(510, String));
  const { stamp } = await a.store.db.get('ledger', id);
  const states = new Set();
  a.meanwhile = async () => {
    const report = await a.report();
    if (report.serial >= stamp) states.add(report.catchUp.devices[0].state);
  };
  await world.clock.advance(MINUTE);
  expect([...states]).toEqual(['catching-up']);
});

test('a device whose state is damaged does not take its own card for another device’s', async () => {
  const world = new World();
  const device = await world.addDevice();
  const [id] = await addNotes(device, ['only here']);
  await world.settle();
  const { self } = await catchUp(device);
  await device.store.db.put('state', { format: 1, devices: 7 }, 'sync.catch-up');
  await look(world, device);
  expect(await receipts(device, id)).toBe(0);
  expect(await catchUp(device)).toMatchObject({ self, devices: [], everAnswered: false });
});
