/** @jest-environment ./tests/simulator/environment.js */
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import fixture from '../../../../tests/fixtures/catch-up-v1.json';
import { SECOND } from '../../../../tests/simulator/clock';
import { addNotes, many, slotsIn, twoDevices } from '../../../../tests/simulator/scenes';
import { World } from '../../../../tests/simulator/world';
import { base64 } from '../../../base/digest';
import { hashRecord } from '../../../notes/crdt/record';
import { itemCost } from '../../remotes/area-format';
import { cardBytes, cardKey, makeCard, parseCard } from './card';
import { makeFilter, readFilter } from './filter';
import { padded, parseSlot } from './slot';

jest.setTimeout(120_000);

const card = parseCard(fixture['c1.fixturedev']);
const slot = (chunks, bundles = [], turn = 'aaaaaaaaaa') => ({ turn, chunks, bundles });
const stateKeys = (device) => device.store.db.getAllKeys('state');

async function deviceWith(items) {
  const world = new World();
  const device = await world.addDevice();
  // The fixture's bundle was made so: only without compression does every zlib give the same bytes.
  device.level = 0;
  for (const [key, value] of Object.entries(items)) device.area.items.set(key, value);
  await device.syncNow();
  expect((await device.report()).failure).toBeUndefined();
  return device;
}

test('a card and slots in the first format are read, and mean what they did', async () => {
  const device = await deviceWith(fixture);
  const versions = (await device.heads()).map(({ version }) => version);
  expect(versions.map(({ text, deleted }) => (deleted ? 'gone' : text.slice(0, 12)))).toEqual([
    'Bundled é 🍵',
    'gone',
    'Loose',
    'Two chunks: ',
  ]);
  expect((await device.report()).catchUp.devices).toMatchObject([
    { id: 'fixturedev', name: 'Chrome on Linux', seenAt: 1767225500000, state: 'complete' },
  ]);
  const chunks = Object.keys({ ...fixture['p1.0'].chunks, ...fixture['p1.1'].chunks });
  const mayHold = readFilter(card);
  expect(chunks.filter((name) => !name.startsWith('file.')).map(mayHold)).toEqual([
    true,
    true,
    true,
  ]);
  expect(many(200, String).filter(mayHold)).toEqual([]);
});

test('a filter denies nothing that it was given, and each salt hides other names', () => {
  const names = many(10_000, (index) => `held.${index}`);
  const others = many(2000, (index) => `other.${index}`);
  const [one, next] = ['aaaaaaaaaa', 'aaaaaaaaab'].map((salt) =>
    readFilter({ salt, held: names.length, filter: makeFilter(names, salt, 7800) }),
  );
  expect(names.every(one)).toBe(true);
  expect(others.filter(one).length).toBeLessThan(260);
  expect(others.filter(one).filter(next).length).toBeLessThan(45);
});

test('a card costs what was reckoned, within an item and its share of the area', () => {
  const name = fc.string({ unit: fc.constantFrom('<', '"', 'é', '語', 'a'), maxLength: 40 });
  const property = fc.property(name, fc.nat(50_000), fc.nat(14), (name, held, others) => {
    const fields = { ...card, name, held };
    const bytes = cardBytes('fixturedev', fields, others + 1);
    const made = makeCard('fixturedev', fields, [], bytes);
    expect(parseCard(made)).toEqual(made);
    expect(itemCost(cardKey('fixturedev'), made).bytes).toBe(bytes);
    expect(bytes).toBeLessThanOrEqual(Math.min(8000, 24_576 / (others + 1)));
  });
  fc.assert(property, { seed: 12, numRuns: 60 });
  expect(itemCost('p1.0', padded(slot({ 'a.0.1': 'AAAA' }))).bytes).toBe(8192);
});

test.each([
  { name: 'x'.repeat(41) },
  { at: 1e16 },
  { notes: -1 },
  { held: 0.5 },
  { digests: 'abc' },
  { salt: '__proto__' },
  { filter: '' },
  { filter: '<>' },
  { unfinished: many(5, String) },
  { patience: 91 },
])('a card with %j is not one', (change) => {
  expect(parseCard({ ...card, ...change })).toBeUndefined();
});

test('a slot is no larger than an item', () => {
  expect(parseSlot(slot({}, ['A'.repeat(4000)]))).toBeDefined();
  expect(parseSlot(slot({}, Array(3).fill('A'.repeat(4000))))).toBeUndefined();
});

test('junk in cards and slots brings no note, no device and no failure', async () => {
  const bundle = (text) => base64(deflateRawSync(text));
  const parcel = 'aaaaaaaaaa.bbbbbbbbbbbb';
  const device = await deviceWith({
    'c1.aaaaaaaaaa': null,
    'c1.bbbbbbbbbb': { ...card, digests: 7 },
    'p1.0': null,
    'p1.1': slot({ [`${parcel}.0.1`]: 'AAAA', [`${parcel}.0.99999`]: 'AAAA', constructor: 'A' }),
    'p1.2': slot({ [`${parcel}.0.2`]: 'AAAA', [`${parcel}.2.2`]: 'AAAA' }),
    'p1.3': slot({}, ['A', '////', bundle(`${parcel} {`), bundle(`${parcel} {"t":[]}\n \n`)]),
    'p1.4': slot({}, [bundle('\n'.repeat(5_000_000))]),
    'p1.5': slot({}, [bundle(`${parcel} ${'['.repeat(30_000)}`)]),
  });
  expect([await device.heads(), (await device.report()).catchUp.devices]).toEqual([[], []]);
  expect((await stateKeys(device)).join()).not.toContain('parcel');
});

test('only so many cards are heeded, and only so many unfinished records stored', async () => {
  const id = (index) => `${'abcdefgh'[index % 8]}${'abcdefgh'[index >> 3]}aaaaaaaa`;
  const tails = many(60, (index) => [`${id(index)}.bbbbbbbbbbbb.1.2`, 'AAAA']);
  const device = await deviceWith({
    ...Object.fromEntries(many(60, (index) => [cardKey(id(index)), card])),
    'p1.0': slot(Object.fromEntries(tails)),
  });
  expect((await device.report()).catchUp.devices).toHaveLength(32);
  expect((await stateKeys(device)).filter((key) => key.includes('parcel'))).toHaveLength(32);
});

test('a record that cannot be opened is not asked for again', async () => {
  const bytes = new Uint8Array(30);
  const name = `aaaaaaaaaa.${await hashRecord('aaaaaaaaaa', bytes)}.0.1`;
  const device = await deviceWith({
    'c1.fixturedev': card,
    'p1.0': slot({ [name]: base64(bytes) }),
  });
  const own = device.area.items.get(cardKey((await device.report()).catchUp.self.id));
  expect([own.notes, readFilter(own)(name)]).toEqual([0, true]);
});

test('a large note arrives whole although one of its chunks was altered on the way', async () => {
  const { world, a, b } = await twoDevices();
  const text = world.chance.noise(110_000);
  const [id] = await addNotes(a, [text]);
  while (slotsIn(a).length === 0) await world.together(SECOND);
  await b.quit();
  world.exchange();
  const sent = a.area.items.get('p1.0');
  const [name] = Object.keys(sent.chunks);
  world.service.put('p1.0', { ...sent, chunks: { [name]: 'A'.repeat(8000) } });
  b.launch();
  await world.settle();
  expect(await b.text(id)).toBe(text);
});

test.each([
  ['damaged', many(13, () => 'x'.repeat(8000))],
  ['oversized', [{ ...card, later: 'x'.repeat(100_000) }]],
])('%s cards that fill the area are removed, and notes travel again', async (_, values) => {
  const { world, a, b } = await twoDevices();
  const keys = values.map((_, index) => cardKey('abcdefghijklm'[index].repeat(10)));
  keys.forEach((key, index) => world.service.put(key, values[index]));
  world.exchange();
  const [id] = await addNotes(a, ['gets through']);
  await world.settle();
  expect(await b.text(id)).toBe('gets through');
  expect(world.service.keys().filter((key) => keys.includes(key))).toEqual([]);
});
