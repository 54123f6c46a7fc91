import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { flawOf } from './check-version';
import { base32, base64, fromBase64 } from '../../base/digest';
import { fromWire, hashRecord, INFLATE_LIMIT_BYTES, openRecord, sealRecord } from './record';

jest.setTimeout(120_000);

const id = 'abcdefgh23';
const recordOf = async (bytes) => ({ id, hash: await hashRecord(id, bytes), bytes });
const open = async (json) => openRecord(await recordOf(deflateRawSync(JSON.stringify(json))));

const version = {
  rank: 1700,
  vector: { bbbbbb: 4, aaaaaa: 9 },
  runs: [
    { writer: 'aaaaaa', offset: 6, length: 3 },
    { writer: 'bbbbbb', offset: 1, length: 2 },
    { writer: 'aaaaaa', offset: 0, length: 2 },
  ],
  text: '\ufeffé\n😀"<',
  deleted: false,
  meta: { pinned: [true, 5], constructor: [{ later: 'release' }, 6] },
};
const wire = {
  t: 1700,
  w: ['aaaaaa', 'bbbbbb'],
  c: [9, 4],
  r: [
    [0, 1, 0],
    [6, 1, -9],
    [3, 2, 2],
  ],
  x: version.text,
  m: version.meta,
};

test('base32 and base64 follow RFC 4648, unpadded', () => {
  const encode = (text) => base32(Buffer.from(text));
  expect(['', 'f', 'foob', 'foobar'].map(encode)).toEqual(['', 'my', 'mzxw6yq', 'mzxw6ytboi']);
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(base64(bytes)).toBe(Buffer.from(bytes).toString('base64').replaceAll('=', ''));
    expect([...fromBase64(base64(bytes))]).toEqual([...bytes]);
  });
  fc.assert(property, { seed: 1 });
  expect(['a', 'ab==', 'a b'].map(fromBase64)).toEqual([undefined, undefined, undefined]);
});

test('a record is raw deflate of the documented JSON, hashed with its note id', async () => {
  const record = await sealRecord(id, version);
  expect(JSON.parse(inflateRawSync(record.bytes).toString())).toEqual(wire);
  const digest = createHash('sha256').update(id).update(record.bytes).digest();
  expect(record.hash).toBe(base32(digest).slice(0, 12));
  expect(await openRecord(record)).toEqual(version);
});

test('a tombstone keeps its vector and carries no metadata', async () => {
  const record = await sealRecord(id, { ...version, runs: [], text: '', deleted: true });
  const json = JSON.parse(inflateRawSync(record.bytes).toString());
  expect(json).toEqual({ t: 1700, w: wire.w, c: wire.c, r: [[], [], []], x: '', d: 1 });
  expect(await openRecord(record)).toMatchObject({ deleted: true, vector: version.vector });
});

test('a record filed under another note is refused', async () => {
  const record = await sealRecord(id, version);
  await expect(openRecord({ ...record, id: 'zzzzzzzzzz' })).rejects.toThrow('its hash is wrong');
});

test.each([
  [{ x: 'short' }, 'do not cover'],
  [{ x: 'ab\r\ncde' }, 'not normalised'],
  [{ x: 'abc\ud83defg' }, 'not normalised'],
  [{ c: [8, 4] }, 'past its counter'],
  [{ c: [9] }, 'pair up'],
  [{ w: ['aaaaaa', 'aaaaaa'] }, 'pair up'],
  [{ t: 2 ** 53 }, 'field "t"'],
  [{ t: 1.5 }, 'field "t"'],
  [{ r: wire.r.with(1, [6, 1, -2]) }, 'overlap'],
  [{ r: wire.r.with(1, [6, 1, -10]) }, 'malformed'],
  [{ r: wire.r.with(0, [0, 2, 0]) }, 'names no writer'],
  [{ r: wire.r.with(0, [0]) }, 'three columns'],
  [{ d: 1 }, 'deletion mark'],
  [{ m: { pinned: true } }, 'metadata'],
  [{ m: null }, 'metadata'],
  [{ m: { deep: [JSON.parse('['.repeat(200) + ']'.repeat(200)), 1] } }, 'field "m"'],
])('%j is refused: %s', async (change, flaw) => {
  await expect(open({ ...wire, ...change })).rejects.toMatchObject({
    name: 'InvalidRecordError',
    message: expect.stringContaining(flaw),
  });
});

function expectNamed(error) {
  expect(error.name).toBe('InvalidRecordError');
}

test('any bytes give a valid version or a named error', async () => {
  const json = Buffer.from(JSON.stringify(wire));
  const changed = (bytes) =>
    fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)).map(([at, byte]) => bytes.with(at, byte));
  const packed = new Uint8Array(deflateRawSync(json));
  const anyBytes = fc.oneof(
    fc.uint8Array(),
    changed(packed),
    fc.nat(packed.length).map((length) => packed.slice(0, length)),
    changed(new Uint8Array(json)).map((bytes) => deflateRawSync(bytes)),
    fc.json().map((text) => deflateRawSync(text)),
  );
  const property = fc.asyncProperty(anyBytes, async (bytes) => {
    const opening = openRecord(await recordOf(bytes));
    await opening.then((opened) => expect(flawOf(opened)).toBeUndefined(), expectNamed);
  });
  await fc.assert(property, { seed: 4, numRuns: 500 });
});

test('any JSON in any field gives a valid version or a named error', () => {
  const numbers = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 3 });
  const value = fc.oneof(fc.jsonValue(), numbers, fc.tuple(numbers, numbers, numbers));
  const property = fc.asyncProperty(fc.constantFrom(...'twcrxdm'), value, async (field, json) => {
    const reading = (async () => fromWire({ ...wire, [field]: json }))();
    await reading.then((read) => expect(flawOf(read)).toBeUndefined(), expectNamed);
  });
  return fc.assert(property, { seed: 5, numRuns: 500 });
});

test('inflating stops at the limit, however much more there is', async () => {
  // Blocks that end on a byte and are not final can be repeated: this one would inflate to 8 GB.
  const block = deflateRawSync(Buffer.alloc(INFLATE_LIMIT_BYTES / 16), { finishFlush: 3 });
  const bomb = await recordOf(Buffer.concat(Array(2048).fill(block)));
  const before = process.memoryUsage().arrayBuffers;
  await expect(openRecord(bomb)).rejects.toMatchObject({ name: 'OversizeRecordError' });
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(4 * INFLATE_LIMIT_BYTES);
});
