import { reasonToSkip } from '../../../../scripts/tools';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { FakeServer } from '../../../../tests/webdav/fake-server';
import { recordOf, signal } from '../../../../tests/webdav/records';
import { LOGIN, SERVER_KINDS, startServer } from '../../../../tests/webdav/servers';
import { connect } from './connect';
import { Folder } from './folder';
import { webdav } from './webdav';

jest.setTimeout(60_000);

const because = (reason) => ({ reason });
const remoteOf = async ({ fetch }, connection) =>
  webdav(await memoryStore(), connection, { fetch, now: Date.now });
const writesOf = ({ requests }) =>
  requests.filter(({ method }) => !['GET', 'PROPFIND'].includes(method));

test('the wrong passphrase, or none, or one too many, is named and writes nothing', async () => {
  const [encrypted, plain] = [new FakeServer(), new FakeServer()];
  const first = await encrypted.connect('café');
  await plain.connect();
  encrypted.requests = plain.requests = [];
  await expect(encrypted.connect('Café')).rejects.toMatchObject(because('wrong-passphrase'));
  await expect(encrypted.connect('')).rejects.toMatchObject(because('needs-passphrase'));
  await expect(plain.connect('café')).rejects.toMatchObject(because('not-encrypted'));
  expect(writesOf(encrypted)).toEqual([]);

  const second = await encrypted.connect('café'.normalize('NFD'));
  expect(second.id).toBe(first.id);
  expect(JSON.stringify(second)).not.toContain('caf');
  expect(second.keys.contents.extractable).toBe(false);
  expect([...encrypted.files.keys()]).toEqual(['flyleaf.json']);
});

test('a full server is named, on setting up and on joining', async () => {
  const [fresh, used] = [new FakeServer(), new FakeServer()];
  await used.connect();
  for (const server of [fresh, used]) {
    server.fault = ({ method }) =>
      method === 'PUT' ? new Response('', { status: 507 }) : undefined;
    await expect(server.connect()).rejects.toMatchObject(because('no-room'));
  }
});

test.each([
  [302, 'download-redirected'],
  [404, 'withheld'],
])(
  'a server that answers %i for a stored file is refused, and left empty',
  async (status, reason) => {
    const server = new FakeServer();
    const headers = { Location: 'https://cdn.test/signed' };
    server.fault = ({ method, name }) =>
      method === 'GET' && server.files.has(name)
        ? new Response('', { status, headers })
        : undefined;
    await expect(server.connect()).rejects.toMatchObject(because(reason));
    expect(server.files.size).toBe(0);
  },
);

test.each([
  ['breaks off', () => 'offline'],
  ['answers 400', () => new Response('No required SSL certificate was sent', { status: 400 })],
])('client certificates are named when the server %s', async (_case, fault) => {
  const server = new FakeServer();
  server.fault = fault;
  await expect(server.connect()).rejects.toThrow(/client certificate/);
});

test('a folder that takes no files is not said to be full', async () => {
  const server = new FakeServer();
  server.fault = ({ method }) => (method === 'PUT' ? new Response('', { status: 404 }) : undefined);
  await expect(server.connect()).rejects.toMatchObject(because('takes-no-files'));
});

test('a cut upload of the key file does not spoil the folder', async () => {
  const server = new FakeServer({ careless: true });
  // The first upload only tests the folder.
  let uploads = 0;
  server.fault = ({ method }) => (method === 'PUT' && ++uploads === 2 ? 'cut' : undefined);
  await expect(server.connect()).rejects.toMatchObject(because('unreachable'));
  server.fault = undefined;
  await expect(server.connect()).resolves.toBeDefined();
});

test.each([
  ['secret', 'secret', 'key-missing'],
  ['', 'secret', 'not-encrypted'],
])('notes stored with "%s" whose key file has gone get no new key', async (old, typed, reason) => {
  const server = new FakeServer();
  const remote = await remoteOf(server, await server.connect(old));
  await remote.write([await recordOf('aaaaaaaaaa', 'text')], signal);
  server.erase('flyleaf.json');
  await expect(server.connect(typed)).rejects.toMatchObject(because(reason));
  await remote.list(signal);
  expect((await server.connect(old)).id).toBe(remote.id);
});

describe('two devices setting up one folder', () => {
  /** The slower finds the folder empty, and writes only once the quicker is connected and syncing. */
  async function race(quirks, slowerPassphrase = 'secret') {
    const server = new FakeServer(quirks);
    let quicker;
    server.fault = async ({ method }) => {
      if (method !== 'PUT') return;
      server.fault = undefined;
      quicker = await remoteOf(server, await server.connect('secret'));
      await quicker.list(signal);
    };
    const slower = await server.connect(slowerPassphrase);
    expect([...server.files.keys()]).toEqual(['flyleaf.json']);
    return { server, quicker, slower };
  }

  test.each([{ careless: true }, { move: 'broken' }])('share one key with %j', async (quirks) => {
    const { quicker, slower } = await race(quirks);
    expect(slower.id).toBe(quicker.id);
  });

  test('with different passphrases, the slower is told', async () => {
    await expect(race({}, 'other')).rejects.toMatchObject(because('wrong-passphrase'));
    await expect(race({}, '')).rejects.toMatchObject(because('needs-passphrase'));
  });

  test.each([{ move: 'overwrites' }, { careless: true, move: 'broken' }])(
    'where nothing is conditional (%j), the loser stops at its next pass, and can rejoin',
    async (quirks) => {
      const { server, quicker, slower } = await race(quirks);
      await expect(quicker.list(signal)).rejects.toMatchObject(because('key-changed'));
      expect((await server.connect('secret')).id).toBe(slower.id);
    },
  );
});

for (const kind of SERVER_KINDS) {
  (reasonToSkip(kind) ? describe.skip : describe)(kind, () => {
    let server;
    beforeAll(async () => (server = await startServer(kind)));
    afterAll(() => server.stop());

    function connectTo(path, more = {}, through = fetch) {
      const form = { url: server.origin + path, ...LOGIN, passphrase: '', allowPlainHttp: false };
      return connect({ ...form, ...more }, { fetch: through, now: Date.now });
    }

    test('names a wrong password, a missing parent and a file', async () => {
      await expect(connectTo('/a', { password: 'no' })).rejects.toThrow(/Wrong password/);
      await expect(connectTo('/no/such')).rejects.toMatchObject(because('no-parent'));
      await connectTo('/a');
      await expect(connectTo('/a/flyleaf.json')).rejects.toMatchObject(because('not-webdav'));
    });

    test('keeps out of the top of the drive, and of a folder of other folders', async () => {
      const first = await connectTo('');
      expect(first).toMatchObject({
        url: `${server.origin}/Flyleaf/`,
        found: { inside: 'Flyleaf' },
      });
      expect(await connectTo('/')).toMatchObject({ id: first.id, found: { isNew: false } });
      const folderAt = (path) =>
        new Folder({ url: server.origin + path, ...LOGIN }, { fetch, now: Date.now });
      await folderAt('/home/').open();
      await folderAt('/home/photos/').open();
      expect((await connectTo('/home')).url).toBe(`${server.origin}/home/Flyleaf/`);
      for (const path of ['/', '/home/']) expect((await folderAt(path).list()).files).toEqual([]);
    });

    test('keeps the key of the quicker of two devices', async () => {
      const secret = { passphrase: 'secret' };
      let quicker;
      const slower = await connectTo('/race', secret, async (url, init) => {
        if (init.method === 'MOVE') quicker = await connectTo('/race', secret);
        return fetch(url, init);
      });
      expect(slower.keyFile).toBe(quicker.keyFile);
    });
  });
}
