import { reasonToSkip } from '../../../../scripts/tools';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { FakeServer } from '../../../../tests/webdav/fake-server';
import { signal } from '../../../../tests/webdav/records';
import { LOGIN, startServer } from '../../../../tests/webdav/servers';
import { connect } from './connect';
import { Folder } from './folder';
import { LISTING_LIFETIME_MS, LONG_LISTING } from './listing';
import { webdav } from './webdav';

const bytes = (text) => new TextEncoder().encode(text);

async function setUp(quirks = {}, count = LONG_LISTING) {
  const server = new FakeServer(quirks);
  const connection = await server.connect();
  const store = await memoryStore();
  for (let index = 0; index < count; index++) server.store(`theirs ${index}`, bytes('x'));
  /** Each by a new remote, as after the worker was stopped. */
  async function pass(more = {}) {
    server.requests = [];
    const remote = webdav(store, connection, { fetch: server.fetch, now: store.now, ...more });
    const { entries } = await remote.list(signal);
    const asked = server.requests.map(({ method, depth }) => (depth ? `depth ${depth}` : method));
    return { asked, records: entries.length };
  }
  const addRecord = (letter) => server.store(`n1.${letter.repeat(10)}.aaaaaaaaaaaa`, bytes('x'));
  await pass();
  addRecord('a');
  await pass();
  return { server, clock: store.clock, pass, addRecord };
}

test('a long listing is fetched again only when the folder’s ETag moves, or hourly', async () => {
  const { clock, pass, addRecord } = await setUp();
  expect(await pass()).toEqual({ asked: ['depth 0'], records: 1 });
  addRecord('b');
  expect(await pass()).toEqual({ asked: ['depth 0', 'depth 1'], records: 2 });
  expect(await pass()).toEqual({ asked: ['depth 0'], records: 2 });
  clock.time += LISTING_LIFETIME_MS;
  expect(await pass()).toEqual({ asked: ['depth 1'], records: 2 });
  expect(await pass()).toEqual({ asked: ['depth 0'], records: 2 });
});

test.each([
  ['has no ETag', { careless: true }, LONG_LISTING],
  ['has an ETag that never moves', { stuckTag: true }, LONG_LISTING],
  ['is small', {}, 0],
])('a folder that %s is listed whole, in one request', async (_case, quirks, count) => {
  const { pass, addRecord } = await setUp(quirks, count);
  expect(await pass()).toEqual({ asked: ['depth 1'], records: 1 });
  addRecord('b');
  expect(await pass()).toEqual({ asked: ['depth 1'], records: 2 });
});

test('a deleted folder is made again, with its key file', async () => {
  const { server, pass } = await setUp();
  const { bytes: keyFile } = server.files.get('flyleaf.json');
  server.empty();
  server.folderExists = false;
  expect((await pass()).records).toBe(0);
  expect([...server.files]).toEqual([
    ['flyleaf.json', expect.objectContaining({ bytes: keyFile })],
  ]);
});

test.each([
  ['{"flyleaf":1,"encr', 'key-damaged'],
  ['', 'key-damaged'],
  [' '.repeat(100_000), 'key-damaged'],
  ['{"flyleaf":2}', 'newer-format'],
])('a changed key file stops every pass until it is mended (%#)', async (text, reason) => {
  const { server, pass } = await setUp();
  server.store('flyleaf.json', bytes(text));
  await expect(pass()).rejects.toMatchObject({ reason });
  await expect(pass()).rejects.toMatchObject({ reason });
  expect(server.files.get('flyleaf.json').bytes).toEqual(bytes(text));
  server.erase('flyleaf.json');
  expect((await pass()).records).toBe(1);
});

test('with no ETags at all, the key file is checked whenever the folder has changed', async () => {
  const { server, pass, addRecord } = await setUp({ careless: true }, 0);
  const whole = server.listing.bind(server);
  server.listing = (depth) => whole(depth).replaceAll('getetag', 'other');
  await pass();
  expect((await pass()).asked).toEqual(['depth 1']);
  addRecord('b');
  expect((await pass()).asked).toEqual(['depth 1', 'GET']);
});

test('no request is made once the browser’s permission is withdrawn', async () => {
  const { server, pass } = await setUp({}, 0);
  await expect(pass({ hasAccess: async () => false })).rejects.toThrow(/Connect again/);
  expect(server.requests).toEqual([]);
});

(reasonToSkip('apache') ? test.skip : test)(
  'Apache’s ETag spares the listing, and hides no new file',
  async () => {
    const apache = await startServer('apache');
    try {
      let depth;
      const network = {
        now: Date.now,
        fetch(url, init) {
          depth = init.headers.Depth;
          return fetch(url, init);
        },
      };
      const form = {
        url: `${apache.origin}/notes`,
        ...LOGIN,
        passphrase: '',
        allowPlainHttp: false,
      };
      const connection = await connect(form, network);
      const folder = new Folder(connection, network);
      const remote = webdav(await memoryStore(), connection, network);
      const untilTagIsStrong = async () => {
        while (!(await folder.tag())) await new Promise((resolve) => setTimeout(resolve, 100));
      };
      await untilTagIsStrong();
      await remote.list(signal);
      for (let index = 0; index < LONG_LISTING; index++) await folder.put(`${index}`, bytes('x'));
      await untilTagIsStrong();
      await remote.list(signal);
      await remote.list(signal);
      expect(depth).toBe('0');
      await folder.put('n1.aaaaaaaaaa.aaaaaaaaaaaa', bytes('x'));
      expect((await remote.list(signal)).entries).toHaveLength(1);
    } finally {
      await apache.stop();
    }
  },
  60_000,
);
