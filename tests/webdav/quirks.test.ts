/** @jest-environment ./tests/simulator/environment.js */
import { describeServer } from '../../src/features/options/server-status';
import { withheldFiles } from '../../src/storage/sync-state/server';
import { ASK_AGAIN_MS, MOST_WITHHELD } from '../../src/sync/remotes/webdav/withheld';
import { MINUTE } from '../simulator/clock';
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
