/** @jest-environment ./tests/simulator/environment.js */
import { describeServer } from '../../src/features/options/server-status';
import { withheldFiles } from '../../src/storage/sync-state/server';
import { ASK_AGAIN_MS, MOST_WITHHELD } from '../../src/sync/remotes/webdav/withheld';
import { HOUR, MINUTE } from '../simulator/clock';
import { addNotes } from '../simulator/scenes';
import { World } from '../simulator/world';

// The whole engine, against servers that depart from the usual.

/** One device has put `count` notes on the server. `join` adds one that has only the server. */
async function uploaded(count, quirks = {}) {
  const world = new World();
  const { server, clock } = world;
  Object.assign(server.quirks, quirks);
  const connection = await server.connect();
  async function join() {
    const device = await world.addDevice(connection);
    device.link.mode = 'off';
    return device;
  }
  const a = await join();
  await addNotes(a, Array(count).fill('note'));
  await a.syncNow();
  server.requests = [];
  return { world, server, clock, a, join };
}

async function statusOf(device) {
  const { connection, store } = device;
  const withheld = (await withheldFiles.read(store)).length;
  return describeServer({ connection, report: await device.report(connection.id), withheld });
}

const answering = (status) => new Response(null, { status });
const recordsOn = (server) => [...server.files.keys()].filter((name) => name.startsWith('n1.'));

test.each([
  ['lists its files in pages', { pageSize: 4 }],
  ['serves only known types unless told otherwise', { knownTypesOnly: true }],
])('every note crosses a server that %s, and none goes up twice', async (_case, quirks) => {
  const { server, a, join } = await uploaded(11, quirks);
  const b = await join();
  await b.syncNow();
  await a.syncNow();
  expect(await b.heads()).toHaveLength(11);
  expect(server.requests.filter(({ method }) => method === 'PUT')).toEqual([]);
});

test('a missing folder is created, though the 404 comes inside a 207', async () => {
  const { server } = new World();
  server.quirks.missingAs207 = true;
  server.folderExists = false;
  expect((await server.connect()).found.isNew).toBe(true);
});

describe('a listed file that is not found', () => {
  test('is reported at once, holds up no other, and arrives when it can', async () => {
    const { server, clock, join } = await uploaded(3);
    const [first] = recordsOn(server);
    server.fault = ({ name }) => (name === first ? answering(404) : undefined);
    const b = await join();
    await b.syncNow();
    expect(await b.heads()).toHaveLength(2);
    const reported = {
      error: true,
      headline: expect.stringMatching(/1 file that it does not hand/),
    };
    expect(await statusOf(b)).toMatchObject(reported);
    await clock.advance(11 * MINUTE);
    expect(await statusOf(b)).toMatchObject(reported);

    server.fault = undefined;
    await clock.advance(ASK_AGAIN_MS + 5 * MINUTE);
    expect(await b.heads()).toHaveLength(3);
    expect((await statusOf(b)).error).toBe(false);
  });

  test('is no trouble if it was removed after the listing', async () => {
    const { server, join } = await uploaded(1);
    server.fault = ({ name }) => void (name.startsWith('n1.') && server.erase(name));
    const b = await join();
    await b.syncNow();
    expect((await statusOf(b)).error).toBe(false);
  });

  test('fails the pass when there are many', async () => {
    const { server, join } = await uploaded(MOST_WITHHELD + 1);
    server.fault = ({ name }) => (name.startsWith('n1.') ? answering(404) : undefined);
    const b = await join();
    await b.syncNow();
    expect((await statusOf(b)).headline).toMatch(/failed.*any extension/);
  });
});

describe('a 401 for a password that has worked', () => {
  test('passes by itself once the server can check logins again', async () => {
    const { server, clock, a } = await uploaded(1);
    server.fault = () => 'offline';
    await clock.advance(HOUR);
    server.fault = () => answering(401);
    await addNotes(a, ['another']);
    await a.syncNow();
    server.fault = undefined;
    await clock.advance(2 * MINUTE);
    expect(recordsOn(server)).toHaveLength(2);
  });

  test('in a burst makes the files go one at a time, also in a new worker', async () => {
    const { server, clock, join } = await uploaded(20);
    let inFlight = 0;
    server.fault = async () => {
      const isBurst = ++inFlight > 2;
      for (let turn = 0; turn < 20; turn++) await Promise.resolve();
      inFlight--;
      return isBurst ? answering(401) : undefined;
    };
    const b = await join();
    await b.syncNow();
    expect((await statusOf(b)).error).toBe(true);
    await b.worker.stop();
    await clock.advance(2 * MINUTE);
    expect(await b.heads()).toHaveLength(20);
  });

  test('on uploads alone costs one failed login a try, after the first', async () => {
    const { server, clock, a } = await uploaded(0);
    server.fault = ({ method }) => (method === 'PUT' ? answering(401) : undefined);
    await addNotes(a, Array(20).fill('note'));
    await a.syncNow();
    server.requests = [];
    await clock.advance(10 * MINUTE);
    expect(server.requests.filter(({ method }) => method === 'PUT')).toHaveLength(2);
  });
});

describe('the status in Options', () => {
  test.each([
    ['is down', () => 'offline', /last sync failed.*unreachable/],
    ['has another password', () => answering(401), /Wrong password.*connect again/],
  ])('stays live beside a refused Connect when the server %s', async (_case, fault, live) => {
    const { server, a } = await uploaded(1);
    const { connection } = a;
    async function shown() {
      await a.syncNow();
      const report = await a.report(connection.id);
      return describeServer({ connection, report, refusal: 'A typing mistake.' }).detail;
    }
    server.fault = fault;
    expect(await shown()).toMatch(live);
    expect(await shown()).not.toMatch(/Last synced/);
    server.fault = undefined;
    expect(await shown()).toMatch(/Connected to dav\.test.*Last synced/);
  });

  test('tells a joined folder from a new one', async () => {
    const { server } = await uploaded(7, { pageSize: 3 });
    async function connected() {
      const { found, ...connection } = await server.connect();
      return describeServer({ connection, found }).headline;
    }
    expect(await connected()).toContain('Joined a folder with 7 notes');
    server.empty();
    server.folderExists = false;
    expect(await connected()).toContain('Created a new folder');
  });
});
