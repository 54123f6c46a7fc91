/** @jest-environment ./tests/simulator/environment.js */
import { DAY, HOUR, MINUTE, SECOND } from '../../../tests/simulator/clock';
import { addNotes, append, keysOf, many, proseNote } from '../../../tests/simulator/scenes';
import { recordsOn, slotsIn, twoDevices } from '../../../tests/simulator/scenes';
import { Tab } from '../../../tests/simulator/tab';

jest.setTimeout(120_000);

const noiseNotes = ({ chance }, count, length) => many(count, () => chance.noise(length));

/** Two devices that know of each other and have both quit. */
async function apart() {
  const { world, a, b } = await twoDevices();
  await addNotes(a, ['first']);
  await world.settle();
  await Promise.all([a.quit(), b.quit()]);
  /** Gives the number of round trips after which `done` is true. */
  async function roundTrips(done, { most = 20, onA = undefined, hoursAway = 11 } = {}) {
    for (let trips = 1; trips <= most; trips++) {
      await world.sitting(a, onA, hoursAway);
      await world.sitting(b, undefined, hoursAway);
      if (await done()) return trips;
    }
    return Infinity;
  }
  const agree = async () => `${await recordsOn(a)}` === `${await recordsOn(b)}`;
  return { world, a, b, roundTrips, agree };
}

test('both notebooks and a note larger than the area arrive, and then all is silent', async () => {
  const { world, a, b } = await twoDevices();
  const large = world.chance.noise(300_000);
  const [id] = await addNotes(a, [large, ...noiseNotes(world, 60, 3000)]);
  await addNotes(b, noiseNotes(world, 60, 3000));
  await world.together(15 * MINUTE);
  expect(await b.text(id)).toBe(large);
  expect(await recordsOn(a)).toHaveLength(121);
  expect(await recordsOn(b)).toEqual(await recordsOn(a));

  await world.settle();
  expect(slotsIn(a)).toEqual([]);
  for (const { store } of [a, b]) {
    expect(await store.db.getAllKeys('state')).not.toContainEqual(expect.stringMatching(/parcel/));
  }
  const writes = world.writes();
  await Tab.open(a, id);
  await b.quit();
  await world.clock.advance(40 * DAY);
  b.launch();
  await b.syncNow();
  await world.settle();
  expect(world.writes()).toBe(writes);
});

test('a note of several turns arrives although it is edited in every sitting', async () => {
  const { world, a, b, roundTrips } = await apart();
  const text = world.chance.noise(250_000);
  const [id] = await addNotes(a, [text]);
  const onA = () => append(a, id, ' and more');
  expect(await roundTrips(() => b.text(id), { onA })).toBeLessThanOrEqual(5);
  expect((await b.text(id)).startsWith(text)).toBe(true);
  const caughtUp = async () => (await b.text(id)) === (await a.text(id));
  expect(await roundTrips(caughtUp)).toBeLessThanOrEqual(9);
});

test.each([
  ['fills the area', 92_000],
  ['is larger than the area', 150_000],
])('a note that %s and is edited daily does not hold up the others', async (_, length) => {
  const { world, a, b, roundTrips } = await apart();
  const others = await addNotes(a, [world.chance.noise(110_000), ...noiseNotes(world, 10, 3000)]);
  const [id] = await addNotes(a, [world.chance.noise(length)]);
  const arrived = async () => (await Promise.all(others.map((it) => b.text(it)))).every(Boolean);
  expect(await roundTrips(arrived, { onA: () => append(a, id, '!') })).toBeLessThanOrEqual(10);
});

test('a device that is on once a fortnight catches up', async () => {
  const { world, a, b, agree } = await apart();
  await addNotes(a, noiseNotes(world, 10, 25_000));
  for (let visit = 0; visit < 6 && !(await agree()); visit++) {
    for (const days of [1, 11, 2]) await world.sitting(a, undefined, days * 24);
    await world.sitting(b);
  }
  expect(await agree()).toBe(true);
});

test('the room kept for a device that never answers is given back after ten days', async () => {
  const { world, a } = await apart();
  await addNotes(a, [world.chance.noise(150_000)]);
  await world.sitting(a, undefined, 9 * 24);
  const cards = () => [...a.area.items.keys()].filter((key) => key.startsWith('c1.'));
  await world.sitting(a, undefined, 2 * 24);
  expect([cards().length, slotsIn(a).length > 0]).toEqual([2, true]);
  await world.sitting(a);
  expect([cards().length, slotsIn(a)]).toEqual([1, []]);
  expect((await a.report()).catchUp.devices).toMatchObject([{ state: 'away', confirmed: [] }]);
});

describe('in the middle of a catch-up', () => {
  async function midway() {
    const { world, a, b } = await twoDevices();
    const ids = await addNotes(a, noiseNotes(world, 100, 3500));
    await world.together(HOUR, () => slotsIn(a).length === 8);
    await b.quit();
    await world.together(MINUTE);
    expect(slotsIn(a)).toHaveLength(8);
    return { world, a, b, ids };
  }

  test.each([10, 80_000])('%i characters typed are written as soon as ever', async (length) => {
    const { world, a, ids } = await midway();
    const tab = await Tab.open(a, ids[0]);
    await tab.type(world.chance.noise(length));
    await world.clock.advance(3 * SECOND);
    const { hash } = await a.store.db.get('ledger', ids[0]);
    expect(keysOf(a, ids[0]).join()).toContain(hash);
    expect(await a.syncState(ids[0])).toBe('sent');
  });

  test('the pass after one edit reads only that note’s body', async () => {
    const { world, a, ids } = await midway();
    await world.clock.advance(HOUR);
    await append(a, ids[0], ' edited');
    const get = jest.spyOn(IDBObjectStore.prototype, 'get');
    await world.clock.advance(MINUTE);
    const isBody = (_, call) => ['heads', 'records'].includes(get.mock.contexts[call].name);
    const read = new Set(get.mock.calls.filter(isBody).flat());
    get.mockRestore();
    expect([...read]).toEqual([ids[0]]);
  });

  test('Sync now takes the turn at once, which would otherwise wait', async () => {
    const { world, a, b } = await midway();
    b.launch();
    for (let turn = 0; turn < 8; turn++) {
      for (const device of [b, a]) {
        world.exchange();
        await device.syncNow();
      }
    }
    expect(await recordsOn(b)).toEqual(await recordsOn(a));
  });
});

test('Sync now publishes the card even straight after a large import', async () => {
  const { a } = await twoDevices();
  await addNotes(a, many(510, String));
  await a.syncNow();
  expect(a.area.items.get(`c1.${(await a.report()).catchUp.self.id}`).notes).toBe(510);
});

test('turns leave half of the calls to typing', async () => {
  const { world, a } = await twoDevices();
  const [id] = await addNotes(a, ['typed', ...noiseNotes(world, 1, 900_000)]);
  await a.store.db.put('state', { credit: 50 * 100 * SECOND, at: a.now() }, 'sync.credit');
  await world.together(6 * MINUTE);
  expect(slotsIn(a)).toHaveLength(8);
  const tab = await Tab.open(a, id);
  for (let burst = 0; burst < 33; burst++) {
    await tab.type('x');
    await world.together(3 * SECOND);
    expect(await a.syncState(id)).toBe('sent');
  }
});

test('a small notebook takes no slot, and one call more than release 1 to confirm a day’s typing', async () => {
  const { world, a, b } = await twoDevices();
  const [id] = await addNotes(a, many(30, proseNote));
  await world.settle();
  await b.quit();
  a.area.calls = [];
  b.area.calls = [];
  for (let burst = 0; burst < 10; burst++) {
    await append(a, id, ' more');
    await world.clock.advance(20 * MINUTE);
  }
  const sets = a.area.calls.filter(({ kind }) => kind === 'set');
  expect(sets.map(({ keys }) => keys.map((key) => key.slice(0, 2)))).toEqual(
    many(10, () => ['n1', 'c1']),
  );
  b.launch();
  await world.settle();
  expect([a.area.calls.length, b.area.calls.length]).toEqual([20, 1]);
});

describe('short notes', () => {
  async function carriedInOneTurn(level) {
    const { world, a, b } = await twoDevices();
    b.level = level;
    await addNotes(
      a,
      many(400, (index) => `${index} ${proseNote(index).slice(0, 300)}`),
    );
    // This keeps the short notes out of the window. It must fit beside the cards with any zlib.
    await addNotes(a, [world.chance.noise(94_000)]);
    const counts = [];
    await world.together(HOUR, async () => {
      const count = await b.store.db.count('ledger');
      if (count !== counts.at(-1)) counts.push(count);
      return count === 401;
    });
    expect(await recordsOn(b)).toEqual(await recordsOn(a));
    expect(counts[0]).toBeLessThan(20);
    return Math.max(...counts.map((count, index) => count - (counts[index - 1] ?? count)));
  }

  test('travel far denser in bundles, and one by one to a browser that compresses otherwise', async () => {
    const [bundled, loose] = [await carriedInOneTurn(6), await carriedInOneTurn(0)];
    expect(loose).toBeGreaterThan(100);
    expect(bundled).toBeGreaterThan(1.5 * loose);
  });
});

test('devices that cannot agree stop answering each other, and all else arrives', async () => {
  const { world, a, b } = await twoDevices();
  const [newer] = await addNotes(a, noiseNotes(world, 8, 20_000));
  a.area.items.set(`n2.${newer}.later`, '');
  b.area.items.set(`n2.${newer}.later`, '');
  world.service.put(`n2.${newer}.later`, '');
  await world.settle();
  expect([await b.text(newer), (await recordsOn(b)).length]).toEqual([undefined, 7]);
  const writes = world.writes();
  for (let day = 0; day < 3; day++) {
    for (const device of [a, b]) device.post((engine) => engine.areaChanged());
    await world.settle();
    await world.clock.advance(DAY);
  }
  expect(world.writes() - writes).toBeLessThanOrEqual(6);
});
