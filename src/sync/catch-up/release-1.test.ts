/** @jest-environment ./tests/simulator/environment.js */
import { HOUR, MINUTE } from '../../../tests/simulator/clock';
import { current, release1 } from '../../../tests/simulator/releases';
import { addNotes, deleteAll, keysWritten, many } from '../../../tests/simulator/scenes';
import { recordsOn, slotsIn, twoDevices } from '../../../tests/simulator/scenes';
import { World } from '../../../tests/simulator/world';

jest.setTimeout(120_000);

test('release 1 writes nothing during a catch-up, and fresh notes go both ways', async () => {
  const { world, a, b } = await twoDevices();
  const old = await world.addDevice(undefined, release1);
  await addNotes(
    a,
    many(30, () => world.chance.noise(15_000)),
  );
  await world.together(HOUR, () => slotsIn(old).length === 8);
  await b.quit();
  await world.together(20 * MINUTE);
  expect([slotsIn(old).length, old.area.calls]).toEqual([8, []]);

  const [fromOld] = await addNotes(old, ['from release 1']);
  const [fromNew] = await addNotes(a, ['from today']);
  await world.together(MINUTE);
  expect([await a.text(fromOld), await old.text(fromNew)]).toEqual([
    'from release 1',
    'from today',
  ]);
  b.launch();
  await world.settle();
  expect(await recordsOn(b)).toEqual(await recordsOn(a));
  expect(keysWritten(old).filter((key) => !key.startsWith('n1.'))).toEqual([]);
});

describe('three devices that take turns, each with 40 notes that the other two have deleted', () => {
  /** Gives the calls of the last of eight rounds, and the notes that each device is left with. */
  async function takeTurns(releases) {
    const world = new World(1, { quickReads: true });
    // This leaves room for 80 records.
    for (let index = 0; index < 400; index++) world.service.put(`other.${index}`, '');
    const devices = [];
    for (const release of releases) devices.push(await world.addDevice(undefined, release));
    for (const device of devices) await device.quit();

    const [first] = devices;
    await addNotes(first, many(50, String));
    const ids = await addNotes(first, many(120, String));
    for (const device of devices.slice(1)) {
      const heads = await first.heads();
      await device.change(async (batch) => {
        for (const { id, version } of heads) await device.release.takeIn(batch, id, version);
      });
    }
    const keptBy = (index) => ids.slice((index % 3) * 40, (index % 3) * 40 + 40);
    for (const [index, device] of devices.entries()) {
      await deleteAll(device, [...keptBy(index + 1), ...keptBy(index + 2)]);
    }

    let before;
    for (let round = 0; round < 8; round++) {
      before = world.writes();
      for (const device of devices) await world.sitting(device);
      if (world.writes() === before) break;
    }
    const notes = await Promise.all(devices.map(({ store }) => store.db.count('summaries')));
    return { calls: world.writes() - before, notes };
  }

  test('on release 1 renew tombstones for ever, and none learns of a deletion', async () => {
    const { calls, notes } = await takeTurns([release1, release1, release1]);
    expect(calls).toBeGreaterThan(0);
    expect(notes).toEqual([90, 90, 90]);
  });

  test.each([
    ['one is', [current, release1, release1]],
    ['all are', [current, current, current]],
  ])('agree and stop writing once %s updated', async (_, releases) => {
    expect(await takeTurns(releases)).toEqual({ calls: 0, notes: [50, 50, 50] });
  });
});
