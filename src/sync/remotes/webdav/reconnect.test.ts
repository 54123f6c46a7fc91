import { memoryStore } from '../../../../tests/storage/memory-store';
import { FakeServer } from '../../../../tests/webdav/fake-server';
import { recordOf, signal } from '../../../../tests/webdav/records';
import { connect } from './connect';
import { passwordCarriesOver } from './form';
import { webdav } from './webdav';

const EMPTY_FORM = { user: 'u', password: '', passphrase: '', allowPlainHttp: false };
const networkOf = ({ fetch }) => ({ fetch, now: Date.now });

let saved;
beforeAll(async () => {
  saved = { ...(await new FakeServer().connect('secret')), url: 'https://dav.test/earlier/' };
});

/** Presses Connect with the secrets' fields as a reopened Options page has them. */
const reconnect = (server, more = {}, from = saved) =>
  connect({ ...EMPTY_FORM, url: server.url, ...more }, networkOf(server), from);

async function upload(server, connection) {
  const remote = webdav(await memoryStore(), connection, networkOf(server));
  await remote.write([await recordOf('aaaaaaaaaa', 'text')], signal);
  return remote;
}

test('a new folder is encrypted with the same passphrase', async () => {
  const server = new FakeServer();
  server.folderExists = false;
  const connection = await reconnect(server);
  expect(connection).toMatchObject({ password: 'p', found: { isNew: true } });
  await upload(server, connection);

  const elsewhere = await server.connect('secret');
  expect(elsewhere.found).toEqual({ isNew: false, notes: 1 });
  const remote = webdav(await memoryStore(), elsewhere, networkOf(server));
  const [{ name }] = (await remote.list(signal)).entries;
  expect(name).toMatch(/^e1\./);
  expect(await remote.read(name, signal)).toMatchObject({ id: 'aaaaaaaaaa' });
});

test.each([true, false])('a plain folder needs consent (key file: %s)', async (hasKeyFile) => {
  const server = new FakeServer();
  await upload(server, await server.connect());
  if (!hasKeyFile) server.erase('flyleaf.json');
  const before = [...server.files.keys()];
  await expect(reconnect(server)).rejects.toMatchObject({ reason: 'would-not-encrypt' });
  expect([...server.files.keys()]).toEqual(before);
  expect((await reconnect(server, { stopEncrypting: true })).keys).toBeUndefined();
});

test('a folder with another key asks for its passphrase', async () => {
  const server = new FakeServer();
  const { id } = await server.connect('another');
  await expect(reconnect(server)).rejects.toMatchObject({ reason: 'needs-passphrase' });
  expect((await reconnect(server, { passphrase: 'another' })).id).toBe(id);
});

test('a lost key file is put back in its own folder only', async () => {
  const server = new FakeServer();
  const connection = await reconnect(server);
  await upload(server, connection);
  server.erase('flyleaf.json');
  await expect(reconnect(server)).rejects.toMatchObject({ reason: 'key-missing' });
  expect((await reconnect(server, {}, connection)).id).toBe(connection.id);
});

test('a saved connection keeps its folder, even with only other files left in it', async () => {
  const server = new FakeServer();
  const connection = await server.connect();
  server.empty();
  server.store('Tax.pdf', new Uint8Array(1));
  expect((await reconnect(server, {}, connection)).id).toBe(connection.id);
});

test('a typed password replaces the saved one, and another host gets neither unasked', async () => {
  const server = new FakeServer();
  expect((await reconnect(server, { password: 'new' })).password).toBe('new');
  const ofAnotherHost = { ...saved, url: 'https://other.test/notes/' };
  expect((await reconnect(server, {}, ofAnotherHost)).password).toBe('');
});

test.each([
  ['DAV.test/elsewhere', ' u ', true],
  ['davs://dav.test:443/', 'u', true],
  ['https://dav.test/earlier/', 'someone', false],
  ['http://dav.test/earlier/', 'u', false],
  ['https://dav.test:8443/earlier/', 'u', false],
  ['https://dav.test.other.test/earlier/', 'u', false],
  ['https://', 'u', false],
])('the password for %s and "%s" carries over: %s', (url, user, expected) => {
  expect(passwordCarriesOver(saved, { url, user })).toBe(expected);
});
