// What the engine relies on, checked against every remote and against both real WebDAV servers.
import { randomBytes, randomUUID } from 'node:crypto';
import { reasonToSkip } from '../../../scripts/tools';
import { FakeArea } from '../../../tests/simulator/fake-area';
import { memoryStore } from '../../../tests/storage/memory-store';
import { FakeServer } from '../../../tests/webdav/fake-server';
import { recordOf, signal } from '../../../tests/webdav/records';
import { LOGIN, SERVER_KINDS, startServer } from '../../../tests/webdav/servers';
import { openRecord } from '../../notes/crdt/record';
import { browserSync } from './browser-sync';
import { connect } from './webdav/connect';
import { Folder } from './webdav/folder';
import { webdav } from './webdav/webdav';

jest.setTimeout(60_000);

/** A place is where a remote keeps its things, with the means to meddle behind its back. */
function inArea() {
  const area = new FakeArea();
  return {
    device: async () => browserSync(area),
    names: async () => [...area.items.keys()],
    add: (name) => area.set({ [name]: 'theirs' }),
    erase: (name) => area.remove([name]),
    cut: (name) => area.set({ [name]: String(area.items.get(name)).slice(0, 20) }),
  };
}

async function inFolder(url, fetch, passphrase) {
  const network = { fetch, now: Date.now };
  const connection = await connect({ url, ...LOGIN, passphrase, allowPlainHttp: false }, network);
  const folder = new Folder(connection, network);
  return {
    device: async () => webdav(await memoryStore(), connection, network),
    names: async () => (await folder.list()).files.map(({ name }) => name),
    add: (name) => folder.put(encodeURIComponent(name), Buffer.from('theirs')),
    erase: (name) => folder.delete(name),
    cut: async (name) => folder.put(name, (await folder.get(name, Infinity)).slice(0, 50)),
  };
}

const nameOf = (remote, record) => remote.nameOf({ ...record, size: record.bytes.length });
const namesIn = async (remote) => (await remote.list(signal)).entries.map(({ name }) => name);

async function write(remote, ...records) {
  await remote.list(signal);
  await remote.write(records, signal);
}

/** Every record that the engine would accept. */
async function soundRecords(remote) {
  const records = [];
  for (const { name, damaged } of (await remote.list(signal)).entries) {
    const reading = damaged ? 'damaged' : await remote.read(name, signal);
    if (typeof reading === 'string') continue;
    if (await openRecord(reading).then(Boolean, () => false)) records.push(reading);
  }
  return records.sort((a, b) => a.id.localeCompare(b.id));
}

function contract(newPlace) {
  let place, one, other, short, long;

  beforeEach(async () => {
    place = await newPlace();
    [one, other] = [await place.device(), await place.device()];
    short = await recordOf('aaaaaaaaaa', 'Milk, 卵 and 🥖');
    long = await recordOf('bbbbbbbbbb', randomBytes(20_000).toString('base64'));
  });

  test('hands another device the very bytes, under the name that both work out', async () => {
    expect(await namesIn(other)).toEqual([]);
    await write(one, short, long);
    expect(await soundRecords(other)).toEqual([short, long]);
    const { entries } = await other.list(signal);
    for (const record of [short, long]) {
      const name = await nameOf(one, record);
      expect(await nameOf(other, record)).toBe(name);
      const entry = entries.find((entry) => entry.name === name);
      expect(entry.size ?? record.bytes.length).toBe(record.bytes.length);
    }
    expect((await other.list(signal)).entries).toEqual(expect.arrayContaining(entries));
  });

  test('holds two versions of a note, each once, and removes only what it is told to', async () => {
    const edited = await recordOf(long.id, 'Shorter now');
    await write(one, long);
    await write(other, long, edited);
    expect(await namesIn(one)).toHaveLength(2);
    const name = await nameOf(one, long);
    await one.remove([name], signal);
    expect(await soundRecords(other)).toEqual([edited]);
    expect(await other.read(name, signal)).toBe('gone');
    await other.remove([name], signal);
    expect((await place.names()).filter((name) => name !== 'flyleaf.json')).toHaveLength(1);
  });

  test('never passes off a cut record as sound, and mends it by writing it again', async () => {
    const before = await place.names();
    await write(one, long);
    await place.cut((await place.names()).find((name) => !before.includes(name)));
    await write(one, short);
    expect(await soundRecords(other)).toEqual([short]);
    await write(one, long);
    expect(await soundRecords(other)).toEqual([short, long]);
  });

  test('neither lists nor touches what is not ours', async () => {
    const foreign = ['Tax & 100% é.md', 'n1.short', 'n2.cccccccccc.anything'];
    for (const name of foreign) await place.add(name);
    await write(one, short);
    expect(await one.list(signal)).toMatchObject({
      entries: [{ name: await nameOf(one, short) }],
    });
    await one.remove(await namesIn(one), signal);
    expect(await place.names()).toEqual(expect.arrayContaining(foreign));
  });

  test('works on after everything in it was erased', async () => {
    await write(one, short);
    for (const name of await place.names()) await place.erase(name);
    expect(await namesIn(one)).toEqual([]);
    await one.write([short], signal);
    expect(await soundRecords(other)).toEqual([short]);
  });
}

describe('browser sync', () => contract(inArea));

describe('WebDAV, on the server that the simulator uses', () => {
  contract(() => {
    const server = new FakeServer();
    return inFolder(server.url, server.fetch, '');
  });
});

for (const kind of SERVER_KINDS) {
  (reasonToSkip(kind) ? describe.skip : describe)(`WebDAV on ${kind}`, () => {
    let server;
    beforeAll(async () => (server = await startServer(kind)));
    afterAll(() => server.stop());
    const newUrl = () => `${server.origin}/my nötes ${randomUUID()}`;

    describe('plain', () => contract(() => inFolder(newUrl(), fetch, '')));
    describe('encrypted', () => contract(() => inFolder(newUrl(), fetch, 'a passphrase')));
  });
}
