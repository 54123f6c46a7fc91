import { createDecipheriv, createHmac, hkdfSync, pbkdf2Sync } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { memoryStore } from '../../../../tests/storage/memory-store';
import { FakeServer } from '../../../../tests/webdav/fake-server';
import { recordOf, signal } from '../../../../tests/webdav/records';
import { base32 } from '../../../base/digest';
import { openRecord } from '../../../notes/crdt/record';
import { fileNameOf } from '../../../notes/pictures/file-name';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote } from '../../../storage/notes/note-commands';
import { encryptedFormat } from './file-format';
import { webdav } from './webdav';

const FIXTURES = path.join(__dirname, '../../../../tests/fixtures/webdav');
const PASSPHRASE = 'fixture pässphrase';
const ID = 'fixturenot';
const PICTURE = 'a0c5ced68fdaad25ad70d3209990c95c.svg';
const TEXT = '# Packing\n\n- [ ] passport 🛂\n';

function serverWith(fixture, server = new FakeServer()) {
  for (const name of readdirSync(path.join(FIXTURES, fixture))) {
    server.store(name, new Uint8Array(readFileSync(path.join(FIXTURES, fixture, name))));
  }
  return server;
}

const remoteOf = ({ fetch }, store, connection) =>
  webdav(store, connection, { fetch, now: Date.now });

async function expectFixtureNote(server, connection) {
  const remote = remoteOf(server, await memoryStore(), connection);
  const [{ name }] = (await remote.list(signal)).entries;
  const record = await remote.read(name, signal);
  expect([record.id, (await openRecord(record)).text]).toEqual([ID, TEXT]);
  expect(await remote.nameOf(record)).toBe(name);
}

test.each([
  ['plain-1', ''],
  ['encrypted-1', PASSPHRASE],
])('a folder in format %s opens', async (fixture, passphrase) => {
  const server = serverWith(fixture);
  await expectFixtureNote(server, await server.connect(passphrase));
});

test.each([
  ['plain', ''],
  ['encrypted', PASSPHRASE],
])('%s: a picture in the first format opens, and is written alike', async (kind, passphrase) => {
  const server = serverWith(`${kind}-pictures-1`, serverWith(`${kind}-1`));
  const remote = remoteOf(server, await memoryStore(), await server.connect(passphrase));
  expect((await remote.list(signal)).entries).toHaveLength(1);
  const bytes = await remote.pictures.read(PICTURE, signal);
  expect(await fileNameOf(bytes, 'svg')).toBe(PICTURE);
  expect((await remote.pictures.find(PICTURE)).copy.size).toBe(bytes.length);

  server.empty();
  await remote.pictures.write(PICTURE, bytes, signal);
  const [[name, file]] = server.files;
  expect([name]).toEqual(readdirSync(path.join(FIXTURES, `${kind}-pictures-1`)));
  const showing = [name.includes(PICTURE.slice(0, 8)), Buffer.from(file.bytes).includes('<svg')];
  expect(showing).toEqual([!passphrase, !passphrase]);
  expect(await remote.pictures.read(PICTURE, signal)).toEqual(bytes);
});

test('a connection stored in format 1 is still what connecting makes', async () => {
  const stored = JSON.parse(readFileSync(path.join(FIXTURES, 'connection-1.json'), 'utf8'));
  const server = serverWith('plain-1');
  expect(await server.connect()).toEqual({ ...stored, found: { isNew: false, notes: 1 } });
  await expectFixtureNote(server, stored);
});

test('a key file that asks for a weak or an endless derivation is refused', async () => {
  for (const iterations of ['1000', '4000000000']) {
    const server = serverWith('encrypted-1');
    const keyFile = Buffer.from(server.files.get('flyleaf.json').bytes).toString();
    server.store('flyleaf.json', Buffer.from(keyFile.replace('600000', iterations)));
    await expect(server.connect(PASSPHRASE)).rejects.toMatchObject({ reason: 'key-damaged' });
  }
});

describe('with a passphrase', () => {
  let connection, format, record, name, file;

  beforeAll(async () => {
    connection = await serverWith('encrypted-1').connect(PASSPHRASE);
    format = encryptedFormat(connection.keys);
    record = await recordOf(ID, TEXT);
    name = await format.nameOf(record);
    file = await format.pack(name, record);
  });

  test('a file is what docs/internals/formats.md says, by another library’s reckoning', () => {
    const { salt, iterations, check } = JSON.parse(connection.keyFile).encryption;
    const master = pbkdf2Sync(PASSPHRASE, Buffer.from(salt, 'base64'), iterations, 32, 'sha256');
    const key = (use) => Buffer.from(hkdfSync('sha256', master, '', `flyleaf 1 ${use}`, 32));
    const mac = (text) => createHmac('sha256', key('names')).update(text).digest();
    const part = (text) => base32(mac(text)).slice(0, 16);
    expect(mac('check')).toEqual(Buffer.from(check, 'base64'));
    expect(name).toBe(`e1.${part(`note:${ID}`)}.${part(`record:${ID}.${record.hash}`)}`);

    const bytes = Buffer.from(file);
    expect([bytes[0], bytes.readUInt32BE(1)]).toEqual([1, bytes.length]);
    const cipher = createDecipheriv('aes-256-gcm', key('contents'), bytes.subarray(5, 17));
    cipher.setAAD(Buffer.concat([bytes.subarray(0, 17), Buffer.from(name)]));
    cipher.setAuthTag(bytes.subarray(-16));
    expect(Buffer.concat([cipher.update(bytes.subarray(17, -16)), cipher.final()])).toEqual(
      Buffer.concat([Buffer.from(ID), record.bytes]),
    );
  });

  test('no nonce repeats, and the same passphrase gives other names in another folder', async () => {
    expect((await format.pack(name, record)).slice(5, 17)).not.toEqual(file.slice(5, 17));
    const { keys } = await new FakeServer().connect(PASSPHRASE);
    const elsewhere = encryptedFormat(keys);
    expect(await elsewhere.labelOf(ID)).not.toBe(await format.labelOf(ID));
    expect(await elsewhere.unpack(name, file)).toBe('unreadable');
  });

  test('any changed byte, cut, or swap of names is caught', async () => {
    for (let at = 0; at < file.length; at++) {
      const changed = await format.unpack(name, file.with(at, file[at] ^ 1));
      expect(changed).toMatch(at >= 1 && at < 5 ? /damaged|unreadable/ : /unreadable/);
      expect(await format.unpack(name, file.slice(0, at))).toBe('damaged');
    }
    const otherName = await format.nameOf({ id: ID, hash: 'aaaaaaaaaaaa' });
    expect(await format.unpack(otherName, file)).toBe('unreadable');
  });

  test('a plain record or key file that someone slips in is not trusted', async () => {
    const server = serverWith('encrypted-1');
    const remote = remoteOf(server, await memoryStore(), connection);
    server.store(`n1.${ID}.${record.hash}`, record.bytes);
    expect((await remote.list(signal)).entries).toHaveLength(1);
    server.store('flyleaf.json', serverWith('plain-1').files.get('flyleaf.json').bytes);
    await expect(remote.list(signal)).rejects.toMatchObject({ reason: 'key-changed' });
  });

  test('a note that a later release wrote is recognised, as it is without one', async () => {
    const store = await memoryStore();
    const { id } = await changeNotes(store, (batch) => createNote(batch, 'text'));
    const [plain, encrypted] = [serverWith('plain-1'), serverWith('encrypted-1')];
    plain.store(`n2.${id}.whatever`, file);
    encrypted.store(`e2.${await format.labelOf(id)}.whatever`, file);
    for (const remote of [
      remoteOf(plain, store, await plain.connect()),
      remoteOf(encrypted, store, connection),
    ]) {
      expect((await remote.list(signal)).newerNotes).toEqual([id]);
    }
  });
});
