/** @jest-environment ./tests/simulator/environment.js */
import { worstBurst } from '../../tests/simulator/checks';
import { DAY, HOUR, MINUTE, SECOND } from '../../tests/simulator/clock';
import { addNotes, append, proseNote, twoDevices } from '../../tests/simulator/scenes';
import { Tab } from '../../tests/simulator/tab';
import { World } from '../../tests/simulator/world';

jest.setTimeout(120_000);

async function typist() {
  const { world, a } = await twoDevices();
  const [id] = await addNotes(a, ['Note']);
  await world.settle();
  a.area.calls = [];
  return { world, clock: world.clock, a, id, tab: await Tab.open(a, id) };
}

test('a change is written within 5 s of typing stopping, and not while it goes on', async () => {
  const { clock, a, id, tab } = await typist();
  for (let second = 0; second < 60; second++) {
    await clock.advance(SECOND);
    await tab.type('x');
  }
  expect(a.area.calls).toEqual([]);
  await clock.advance(3 * SECOND);
  expect(a.area.calls).toHaveLength(1);
  expect([await a.syncState(id), await a.text(id)]).toEqual(['sent', tab.text]);
});

test('typing that never pauses is still sent every 100 s', async () => {
  const { clock, a, tab } = await typist();
  for (let second = 0; second < 210; second++) {
    await tab.type('x');
    await clock.advance(SECOND);
  }
  expect(a.area.calls).toHaveLength(2);
});

test('an alarm finishes the job if the worker is stopped before the pause', async () => {
  const { clock, a, id, tab } = await typist();
  await tab.type('!');
  await clock.advance(SECOND);
  a.worker.stop();
  await clock.advance(35 * SECOND);
  expect([await a.syncState(id), await a.text(id)]).toEqual(['sent', 'Note!']);
});

test('a reserve of calls is kept for a closing tab and for Sync now', async () => {
  const { clock, a, id, tab } = await typist();
  for (let burst = 0; burst < 90; burst++) {
    await tab.type('x');
    await clock.advance(3 * SECOND);
  }
  expect([await a.syncState(id), (await a.report()).waiting]).toEqual(['pending', 1]);
  await a.syncNow();
  expect(await a.syncState(id)).toBe('sent');
  await tab.type('last');
  await tab.close();
  await clock.advance(0);
  expect([await a.syncState(id), await a.text(id)]).toEqual(['sent', tab.text]);
});

test('eight hours of typing stay within 90 calls plus one per 100 s, across restarts', async () => {
  const { world, clock, a, id } = await typist();
  const { chance } = world;
  // A full area, where a write may need a removal first.
  await addNotes(a, [chance.noise(96_000)]);
  let tab = await Tab.open(a, id);
  let pauses = 0;
  for (const end = clock.time + 8 * HOUR; clock.time < end; pauses++) {
    await tab.edit({ at: 0, remove: Math.min(4, tab.text.length), insert: chance.noise(5) });
    if (chance.odds(0.05)) await a.syncNow();
    if (chance.odds(0.05)) a.worker.stop();
    if (chance.odds(0.05)) {
      await tab.close();
      tab = await Tab.open(a, id);
    }
    await clock.advance(chance.between(3, 45) * SECOND);
  }
  await world.settle();
  expect(pauses).toBeGreaterThan(1000);
  expect(worstBurst(a.area)).toBeGreaterThan(80);
  expect(worstBurst(a.area)).toBeLessThanOrEqual(90);
  expect([await a.syncState(id), await a.text(id)]).toEqual(['sent', tab.text]);
});

test('opening tabs and restarting write nothing', async () => {
  const { world, a } = await twoDevices();
  const ids = await addNotes(
    a,
    Array.from({ length: 155 }, (_, index) => proseNote(index)),
  );
  await world.settle();
  const before = world.writes();
  for (const id of ids.slice(0, 10)) {
    await Tab.open(a, id);
    await world.clock.advance(MINUTE);
  }
  await a.quit();
  a.launch();
  await world.settle();
  expect(world.writes()).toBe(before);
});

test('a failed write is reported with its cause, and tried again unasked', async () => {
  const { clock, a, id } = await typist();
  const set = jest.spyOn(a.area, 'set').mockRejectedValue(new Error('IO error: disk full'));
  await append(a, id, '!');
  await clock.advance(HOUR);
  expect((await a.report()).failure.message).toBe('IO error: disk full');
  expect(set.mock.calls.length).toBeLessThan(15);
  set.mockRestore();
  await clock.advance(31 * MINUTE);
  expect([await a.syncState(id), (await a.report()).failure]).toEqual(['sent', undefined]);
});

test('sync goes on after the clock is set back', async () => {
  const { clock, a, id, tab } = await typist();
  await tab.type('1');
  await clock.advance(SECOND);
  a.skew = -DAY;
  await tab.type('2');
  await clock.advance(3 * SECOND);
  expect([await a.syncState(id), await a.text(id)]).toEqual(['sent', 'Note12']);
});

describe('with a server beside the area', () => {
  async function connected() {
    const world = new World();
    const connection = await world.server.connect();
    const a = await world.addDevice(connection);
    await world.settle();
    world.server.requests = [];
    return { world, server: world.server, clock: world.clock, a, connection };
  }

  test('a note crosses from one remote to the other', async () => {
    const { world, connection } = await connected();
    const [areaOnly, serverOnly] = [await world.addDevice(), await world.addDevice(connection)];
    serverOnly.link.mode = 'off';
    const [there] = await addNotes(areaOnly, ['there']);
    const [back] = await addNotes(serverOnly, ['back']);
    await world.settle();
    await world.settle();
    expect([await serverOnly.text(there), await areaOnly.text(back)]).toEqual(['there', 'back']);
  });

  test('a long download from the server costs the area one call', async () => {
    const { world, server, clock, a, connection } = await connected();
    const source = await world.addDevice(connection);
    await addNotes(
      source,
      Array.from({ length: 350 }, (_, index) => `Note ${index}`),
    );
    await source.syncNow();
    await world.removeDevice(source);
    let reads = 0;
    server.fault = async ({ method }) => {
      if (method === 'GET' && ++reads % 100 === 50) await clock.advance(SECOND);
      return undefined;
    };
    await clock.advance(6 * MINUTE);
    const records = [...a.area.items.keys()].filter((key) => key.startsWith('n1.'));
    expect([reads >= 350, records.length, a.area.calls.length]).toEqual([true, 350, 1]);
  });

  test('a download that is cut off stays shown as unfinished, and goes on at once', async () => {
    const { world, server, clock, a, connection } = await connected();
    const source = await world.addDevice(connection);
    source.link.mode = 'off';
    const ids = await addNotes(source, Array(150).fill('note'));
    await source.syncNow();
    await world.removeDevice(source);
    server.fault = ({ method }) => void (method === 'GET' && a.worker.stop());
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    await a.syncNow();
    logged.mockRestore();
    server.fault = undefined;

    await a.tell(() => {});
    expect((await a.report(connection.id)).progress).toEqual({ done: 0, total: 150 });
    await clock.advance(SECOND);
    expect((await a.report(connection.id)).progress).toBeUndefined();
    expect(await a.heads()).toHaveLength(ids.length);
  });

  test('Retry-After holds back even Sync now, across a stop, but not the area', async () => {
    const { server, clock, a } = await connected();
    server.fault = () => new Response(null, { status: 503, headers: { 'Retry-After': '600' } });
    await a.syncNow();
    server.fault = undefined;
    server.requests = [];
    const [id] = await addNotes(a, ['note']);
    await clock.advance(9 * MINUTE);
    await a.syncNow();
    expect([server.requests, await a.syncState(id)]).toEqual([[], 'sent']);
    await clock.advance(2 * MINUTE);
    expect(await a.report(a.connection.id)).toMatchObject({ usual: 'sent', failure: undefined });
  });

  test('a refused password is tried again rarely, or when the user asks', async () => {
    const { server, clock, a } = await connected();
    server.fault = () => new Response(null, { status: 401 });
    await a.syncNow();
    await addNotes(a, ['note']);
    await clock.advance(30 * MINUTE);
    expect(server.requests).toHaveLength(3);
    await clock.advance(DAY);
    expect(server.requests).toHaveLength(3 + 24);
    server.fault = undefined;
    await a.syncNow();
    expect((await a.report(a.connection.id)).usual).toBe('sent');
  });

  test('settings that cannot be read are reported, and the area works on', async () => {
    const { clock, a, connection } = await connected();
    const unreadable = () => {
      throw new Error('IO error');
    };
    Object.defineProperty(a, 'connection', { get: unreadable, configurable: true });
    a.worker.stop();
    const [id] = await addNotes(a, ['note']);
    await clock.advance(MINUTE);
    expect(await a.syncState(id)).toBe('sent');
    expect((await a.report(connection.id)).failure.message).toMatch(/could not be read: IO error/);

    await a.syncNow();
    Object.defineProperty(a, 'connection', { value: connection });
    await a.syncNow();
    expect(await a.report(connection.id)).toMatchObject({ usual: 'sent', failure: undefined });
  });

  test('disconnecting drops all that was kept of the server', async () => {
    const { server, clock, a, connection } = await connected();
    await addNotes(a, ['note']);
    await a.syncNow();
    a.connection = undefined;
    await a.tell((engine) => engine.refreshRemotes());
    server.requests = [];
    await clock.advance(HOUR);
    expect([server.requests, await a.report(connection.id)]).toEqual([[], undefined]);
    expect(await a.store.db.getAllKeys('state')).not.toContain(`sync.memory.${connection.id}`);
  });
});
