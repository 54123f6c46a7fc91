/** @jest-environment ./tests/simulator/environment.js */
import fixture from '../../../../tests/fixtures/catch-up-pictures-v1.json';
import { DAY, HOUR, MINUTE, SECOND } from '../../../../tests/simulator/clock';
import { release1 } from '../../../../tests/simulator/releases';
import { addNotes, addPictureNote, append, keysWritten } from '../../../../tests/simulator/scenes';
import { many, pictureBytes, picturesOn, slotsIn } from '../../../../tests/simulator/scenes';
import { twoDevices } from '../../../../tests/simulator/scenes';
import { World } from '../../../../tests/simulator/world';
import { base64 } from '../../../base/digest';
import { fileNameOf } from '../../../notes/pictures/file-name';
import { pictureLink } from '../../../notes/pictures/links';
import { addPicture, readPicture } from '../../../storage/pictures/pictures';
import { awaitedPictures } from '../../../storage/pictures/waiting';
import { otherDevicesWith } from '../../../storage/sync-state/sync-report';
import { parseCard } from '../format/card';
import { queueFor } from '../queue';
import { MOST_CARRIED_BYTES } from './parcels';
import { requestFor } from './request';

jest.setTimeout(120_000);

const awaitedOn = ({ store }) => awaitedPictures.read(store);
const has = (device, file) => async () => (await picturesOn(device)).includes(file);
const nobodys = (index) => `${String(index).padStart(32, '0')}.png`;
const linksTo = (files) => files.map((file) => pictureLink(file, '')).join('\n');
const chunksIn = (device) =>
  slotsIn(device).flatMap((key) => Object.keys(device.area.items.get(key).chunks));

async function receiptsOf(device, id) {
  const { stamp } = await device.store.db.get('ledger', id);
  return otherDevicesWith(await device.report(), id, stamp);
}

async function expectSilence(world) {
  await world.settle();
  const writes = world.writes();
  for (const device of world.devices) {
    expect(slotsIn(device)).toEqual([]);
    expect((await device.store.db.getAllKeys('state')).join()).not.toContain('parcel');
    await device.quit();
  }
  await world.clock.advance(40 * DAY);
  for (const device of world.devices) device.launch();
  await world.settle();
  expect(world.writes()).toBe(writes);
}

test('a card and slots with pictures in the first format mean what they did', async () => {
  const device = await new World().addDevice();
  for (const [key, value] of Object.entries(fixture)) device.area.items.set(key, value);
  await device.syncNow();
  expect(await picturesOn(device)).toEqual(['82541722128281d423835485bdd14ceb.gif']);
  expect(await awaitedOn(device)).toEqual({
    '8e295bdaea1fed96c53d0a1468413995.gif': 'on-its-way',
    'd978b5f89ba690269b53f7397b7840ec.gif': 'needs-server',
  });
});

test.each([{ asks: ['../a.png'] }, { asks: many(17, nobodys) }, { missing: -1 }])(
  '%#: a card that asks for pictures out of bounds is not one',
  (change) => {
    const card = fixture['c1.i6olq3p6or'];
    expect(parseCard(card)).toBeDefined();
    expect(parseCard({ ...card, pictures: { ...card.pictures, ...change } })).toBeUndefined();
  },
);

test('a picture of 2 MB arrives over restarts, and until then no receipt is given', async () => {
  const { world, a, b } = await twoDevices();
  const { id, file } = await addPictureNote(a, [MOST_CARRIED_BYTES]);
  await world.together(3 * MINUTE);
  expect(await awaitedOn(b)).toEqual({ [file]: 'on-its-way' });
  const { parts } = (await b.report()).pictures;
  expect([parts.done > 0, parts.total]).toEqual([true, 350]);
  expect(await a.report()).toMatchObject({
    pictures: { toSend: 1, delayed: { [id]: 'to-follow' } },
    catchUp: { devices: [{ state: 'catching-up', pictures: { toSend: 1 } }] },
  });
  expect(await receiptsOf(a, id)).toBe(0);

  for (const device of [a, b]) await device.quit().then(() => device.launch());
  const [typed] = await addNotes(a, ['fresh']);
  await world.together(10 * SECOND);
  expect(await b.text(typed)).toBe('fresh');
  expect((await b.report()).pictures.parts.done).toBeGreaterThanOrEqual(parts.done);
  expect(await world.together(HOUR, has(b, file))).toBe(true);
  const [sent, arrived] = await Promise.all([a, b].map(({ store }) => readPicture(store, file)));
  expect(Buffer.compare(sent, arrived)).toBe(0);
  await expectSilence(world);
  expect([await receiptsOf(a, id), await awaitedOn(b)]).toEqual([1, {}]);
  expect((await a.report()).pictures).toMatchObject({ toSend: 0, delayed: {} });
});

test('larger pictures say on both devices that they need a server, and use no slot', async () => {
  const { world, a, b } = await twoDevices();
  const large = await addPictureNote(a, [MOST_CARRIED_BYTES + 1]);
  await expectSilence(world);
  expect(keysWritten(a).filter((key) => key.startsWith('p1.'))).toEqual([]);
  expect(await awaitedOn(b)).toEqual({ [large.file]: 'needs-server' });
  const small = await addPictureNote(a, [100]);
  await world.settle();
  const { pictures, catchUp } = await a.report();
  expect(pictures).toMatchObject({ toSend: 0, tooLarge: 1 });
  expect(pictures.delayed).toEqual({ [large.id]: 'too-large' });
  expect(catchUp.devices[0].pictures).toEqual({ toSend: 0, tooLarge: 1, notes: [large.id] });
  expect([await receiptsOf(a, large.id), await receiptsOf(a, small.id)]).toEqual([0, 1]);
});

test('pictures that nobody has hold up no other, and cost no further call', async () => {
  const { world, a, b } = await twoDevices();
  const { id, files } = await addPictureNote(a, Array(20).fill(100));
  await world.clock.advance(SECOND);
  await addNotes(a, [linksTo(many(40, nobodys))]);
  await expectSilence(world);
  expect(await picturesOn(b)).toEqual(files.toSorted());
  expect([await awaitedOn(b), await receiptsOf(a, id)]).toEqual([{}, 1]);
  expect((await b.report()).catchUp.devices[0].state).toBe('complete');
});

test('a picture that comes after its link, with no edit, is passed on', async () => {
  const { world, a, b } = await twoDevices();
  const bytes = pictureBytes(world.chance, 100);
  const file = await fileNameOf(bytes, 'gif');
  await addNotes(a, [linksTo([file])]);
  await world.settle();
  await addPicture(a.store, bytes);
  expect(await world.together(2 * MINUTE, has(b, file))).toBe(true);
});

test('no picture takes a slot that text needs', async () => {
  const { world, a, b } = await twoDevices();
  const ids = await addNotes(
    a,
    many(12, () => world.chance.noise(25_000)),
  );
  await world.clock.advance(SECOND);
  const { file } = await addPictureNote(a, [60_000]);
  const isSent = () => chunksIn(b).some((name) => name.includes(file));
  expect(await world.together(HOUR, isSent)).toBe(true);
  await world.clock.advance(SECOND);
  expect((await Promise.all(ids.map((id) => b.text(id)))).every(Boolean)).toBe(true);
});

test('pictures for one device wait for the text of another that asks', () => {
  const peer = (salt, lacks, wanted) => ({
    asks: true,
    card: { salt },
    lacks,
    trade: { wanted },
    mayHold: () => false,
  });
  const note = { head: { id: 'note', hash: 'hash' }, chunks: [{ name: 'chunk', count: 1 }] };
  const peers = [peer('a', [], [{ file: nobodys(0), size: 100 }]), peer('b', [note], [])];
  const queue = queueFor(peers, { inWindow: () => false });
  expect(queue.map(({ parcel }) => parcel)).toEqual(['note.hash', `file.${nobodys(0)}`]);
});

test('large pictures that a filter offers by mistake do not shut out a small one', () => {
  const missing = many(21, nobodys);
  const peer = { asks: true, trade: { offers: missing, keepsBack: missing.slice(0, 20) } };
  const { asks } = requestFor({ held: [], missing, refused: [] }, { incoming: {} }, [peer]);
  expect(asks[0]).toBe(missing[20]);
});

test.each([
  ['stored', 'put', 'QuotaExceededError', 'the disk is full'],
  ['read', 'get', 'UnknownError', 'No luck'],
])(
  'a picture that cannot be %s is reported, and holds up no text',
  async (_, call, name, cause) => {
    const { world, a, b } = await twoDevices();
    const { file } = await addPictureNote(a, [20_000]);
    const real = IDBObjectStore.prototype[call];
    const fault = jest.spyOn(IDBObjectStore.prototype, call).mockImplementation(function (...args) {
      if (this.name === 'picture-bytes') throw new DOMException('No luck.', name);
      return real.apply(this, args);
    });
    const failing = call === 'put' ? b : a;
    try {
      await world.together(2 * MINUTE);
      const [typed] = await addNotes(failing, ['fresh']);
      await world.together(MINUTE);
      expect([await a.text(typed), await b.text(typed)]).toEqual(['fresh', 'fresh']);
      await world.settle();
      const { failure, pictures } = await failing.report();
      expect([failure, pictures.problem]).toEqual([undefined, expect.stringContaining(cause)]);
    } finally {
      fault.mockRestore();
    }
    await failing.syncNow();
    await world.settle();
    expect(await picturesOn(b)).toEqual([file]);
    expect((await failing.report()).pictures.problem).toBeUndefined();
  },
);

test('a lost device that asks for pictures does not hold up one that is here', async () => {
  const { world, a, b } = await twoDevices();
  const lost = await world.addDevice();
  const { file } = await addPictureNote(a, [200_000]);
  await world.together(HOUR, () => slotsIn(a).length > 0);
  await world.removeDevice(lost);
  expect(await world.together(10 * MINUTE, has(b, file))).toBe(true);
  await world.settle();
  await world.clock.advance(11 * DAY);
  await a.syncNow();
  await world.settle();
  expect([slotsIn(a), (await a.report()).pictures.toSend]).toEqual([[], 0]);
});

test('slots bring nothing unused, altered, too long or that is no picture', async () => {
  const world = new World();
  const device = await world.addDevice();
  const [unused, altered, long] = many(3, () => pictureBytes(world.chance, 100));
  const junk = new Uint8Array(100);
  const files = await Promise.all([unused, altered, long, junk].map((it) => fileNameOf(it, 'gif')));
  await addNotes(device, [linksTo(files.slice(1))]);
  await device.syncNow();
  const chunks = {
    [`file.${files[0]}.0.1`]: base64(unused),
    [`file.${files[1]}.0.1`]: base64(altered.with(50, ~altered[50])),
    [`file.${files[2]}.350.351`]: base64(long),
    [`file.${files[3]}.0.1`]: base64(junk),
  };
  world.service.put('p1.0', { turn: 'aaaaaaaaaa', chunks, bundles: [] });
  await expectSilence(world);
  expect(await picturesOn(device)).toEqual([]);
  const { catchUp, failure } = await device.report();
  expect(failure).toBeUndefined();
  const { pictures } = device.area.items.get(`c1.${catchUp.self.id}`);
  expect(pictures).toEqual({ missing: 3, asks: files.slice(1, 3) });
});

test('a picture that is damaged here is not sent round and round', async () => {
  const { world, a, b } = await twoDevices();
  const { file } = await addPictureNote(a, [20_000]);
  await a.store.db.put('picture-bytes', new Uint8Array(20_000), file);
  await expectSilence(world);
  expect([await picturesOn(b), await awaitedOn(b)]).toEqual([[], {}]);
});

test('release 1 writes nothing for pictures, and fetches them once it is updated', async () => {
  const { world, a, b } = await twoDevices();
  const old = await world.addDevice(undefined, release1);
  const { id, file } = await addPictureNote(a, [150_000]);
  await world.settle();
  expect(await picturesOn(b)).toEqual([file]);
  expect([await old.text(id), old.area.calls]).toEqual([await a.text(id), []]);
  expect(await old.report()).toMatchObject({ usual: 'sent', damaged: 0, outdated: false });
  await old.upgrade();
  expect(await world.together(10 * MINUTE, has(old, file))).toBe(true);
});

test('pictures that have arrived add no call to typing, and none is read for it', async () => {
  async function callsWith(sizes) {
    const { world, a, b } = await twoDevices();
    const { id } = await addPictureNote(a, sizes);
    await world.settle();
    const before = world.writes();
    const reads = jest.spyOn(IDBObjectStore.prototype, 'get');
    for (let burst = 0; burst < 10; burst++) {
      await append(burst < 5 ? a : b, id, ' more');
      await world.together(30 * SECOND);
    }
    await world.settle();
    expect(reads.mock.contexts.map(({ name }) => name)).not.toContain('picture-bytes');
    reads.mockRestore();
    return world.writes() - before;
  }
  expect(await callsWith([100, 100, 20_000])).toBeLessThanOrEqual(await callsWith([]));
});
