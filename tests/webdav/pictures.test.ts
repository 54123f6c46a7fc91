/** @jest-environment ./tests/simulator/environment.js */
import { describeServer } from '../../src/features/options/server-status';
import { addPicture } from '../../src/storage/pictures/pictures';
import { awaitedPictures } from '../../src/storage/pictures/waiting';
import { DAY, HOUR, MINUTE, SECOND } from '../simulator/clock';
import { current, release1 } from '../simulator/releases';
import { addNotes, addPictureNote, append, deleteAll } from '../simulator/scenes';
import { pictureBytes, picturesOn } from '../simulator/scenes';
import { World } from '../simulator/world';

// The whole engine, on devices that have only the server.

/** One device has put a note with pictures of these sizes on the server. */
async function uploaded(sizes: number[]) {
  const world = new World(1, { idleStops: true, careless: true });
  const { server, clock } = world;
  const connection = await server.connect();
  async function join(release = current) {
    const device = await world.addDevice(connection, release);
    device.link.mode = 'off';
    return device;
  }
  const a = await join();
  const note = await addPictureNote(a, sizes);
  await clock.advance(MINUTE);
  server.requests = [];
  /** The requests for pictures since the last call. */
  const takeRequests = () =>
    server.requests
      .splice(0)
      .filter(({ name }) => name.startsWith('pic1.'))
      .map(({ method, name }) => (name.endsWith('.bad') ? `${method} flag` : method));
  return { world, server, clock, a, join, takeRequests, ...note };
}

const nameOf = (file) => `pic1.gif.${file.slice(0, 32)}`;
const reportOf = (device) => device.report(device.connection.id);
const statusOf = async (device) =>
  describeServer({ connection: device.connection, report: await reportOf(device) });
const isPictureUpload = ({ method, name }) => method === 'PUT' && name.startsWith('pic1.');

test('a device fetches only what its notes use, and nothing is ever removed', async () => {
  const { world, server, clock, a, join, takeRequests, file } = await uploaded([3_000_000]);
  await addPicture(a.store, pictureBytes(world.chance, 100));
  const deleted = await addPictureNote(a, [100]);
  await clock.advance(MINUTE);
  await deleteAll(a, [deleted.id]);
  await clock.advance(MINUTE);
  const b = await join();
  await clock.advance(HOUR);
  expect(await picturesOn(b)).toEqual([file]);
  expect(takeRequests()).toEqual(['PUT', 'GET']);
  expect(server.files.has(nameOf(deleted.file))).toBe(true);

  await b.syncNow();
  expect(server.requests.map(({ method }) => method)).toEqual(['PROPFIND']);
  server.empty();
  await b.syncNow();
  expect(server.files.get(nameOf(file)).bytes).toHaveLength(3_000_000);
});

test.each([
  ['cut short', (bytes) => bytes.slice(0, 50)],
  ['altered', (bytes) => bytes.with(50, ~bytes[50])],
])('a file that is %s is refused, and mended by a device that has it', async (_, damage) => {
  const { server, clock, a, join, file } = await uploaded([100]);
  const { bytes } = server.files.get(nameOf(file));
  await a.quit();
  // Its revision stays, as when a disk decays, so only the flag tells of an altered one.
  await a.store.db.delete('state', `sync.pictures.${a.connection.id}`);
  server.files.get(nameOf(file)).bytes = damage(bytes);
  const b = await join();
  await clock.advance(HOUR);
  expect([await picturesOn(b), await awaitedPictures.read(b.store)]).toEqual([[], {}]);
  expect((await statusOf(b)).headline).toContain('1 picture on the server could not be used');
  expect(server.requests.filter(({ name }) => name === nameOf(file)).length).toBeLessThan(7);

  a.launch();
  await clock.advance(6 * MINUTE);
  expect(await picturesOn(b)).toEqual([file]);
  expect(server.files.get(nameOf(file)).bytes).toEqual(bytes);
  expect([server.files.size, (await statusOf(b)).error]).toEqual([3, false]);
});

test('a file that changes is checked unasked, and a sound one is never written over', async () => {
  const { server, a, takeRequests, file } = await uploaded([100]);
  const { bytes } = server.files.get(nameOf(file));
  await a.syncNow();
  server.store(nameOf(file), bytes.with(50, ~bytes[50]));
  await a.syncNow();
  expect(takeRequests()).toEqual(['GET', 'PUT']);
  server.store(`${nameOf(file)}.bad`, new Uint8Array(1));
  await a.syncNow();
  await a.syncNow();
  expect(takeRequests()).toEqual(['GET', 'DELETE flag']);
});

test.each([
  [413, 'refused a picture as too large'],
  [507, 'no room left'],
])('a server that answers a picture with %i still syncs text', async (status, cause) => {
  const { server, clock, a, join, takeRequests, id } = await uploaded([100]);
  server.fault = (request) =>
    isPictureUpload(request) ? new Response(null, { status }) : undefined;
  const refused = await addPictureNote(a, [100]);
  const b = await join();
  for (let burst = 0; burst < 20; burst++) {
    await append(a, id, '!');
    await clock.advance(5 * SECOND);
  }
  await b.syncNow();
  expect(await b.text(id)).toBe(await a.text(id));
  expect(takeRequests().filter((method) => method === 'PUT').length).toBeLessThanOrEqual(2);
  expect((await statusOf(a)).headline).toContain(cause);
  expect((await reportOf(a)).pictures.delayed).toEqual({ [refused.id]: 'to-follow' });
  server.fault = undefined;
  await clock.advance(15 * MINUTE);
  expect([await picturesOn(b), (await statusOf(a)).error]).toEqual([await picturesOn(a), false]);
});

test('a refused login ends the pass, rather than being tried for each picture', async () => {
  const { server, clock, a, takeRequests } = await uploaded([100]);
  server.fault = (it) => (isPictureUpload(it) ? new Response(null, { status: 401 }) : undefined);
  await addPictureNote(a, Array(9).fill(100));
  await clock.advance(30 * SECOND);
  expect(takeRequests()).toHaveLength(3);
  expect((await reportOf(a)).failure.loginRefused).toBe(true);
});

test('typing goes up before the rest of the pictures', async () => {
  const { server, clock, a, id } = await uploaded([100]);
  await addPictureNote(a, Array(12).fill(100));
  const type = () => append(a, id, ' typed').then(() => a.tell((it) => it.noteActivity({})));
  let typing;
  server.fault = (request) => (isPictureUpload(request) ? (typing ??= type()) : undefined);
  await clock.advance(MINUTE);
  const uploads = server.requests.filter(({ method }) => method === 'PUT');
  expect(uploads).toHaveLength(14);
  expect(uploads.slice(-9).every(isPictureUpload)).toBe(true);
});

test.each([{}, { hidden: true }])('text passes a picture on the wire: %j', async (activity) => {
  const { server, clock, a, join, id } = await uploaded([100]);
  const { file } = await addPictureNote(a, [100]);
  let passed;
  const isTextUp = () => server.requests.some(({ method }) => method === 'DELETE');
  server.fault = async (request) => {
    if (!isPictureUpload(request)) return;
    await append(a, id, ' typed');
    void a.tell((engine) => engine.noteActivity(activity));
    // The clock waits for each timer that it fires, and one of those waits for this upload.
    for (let second = 0; second < 10 && !isTextUp(); second++) {
      if (!activity.hidden) void clock.advance(SECOND);
      await globalThis.tasks.finished();
    }
    passed = isTextUp();
  };
  await clock.advance(MINUTE);
  expect(passed).toBe(true);
  const b = await join();
  await clock.advance(MINUTE);
  expect(await b.text(id)).toBe(await a.text(id));
  expect(await picturesOn(b)).toContain(file);
  expect((await reportOf(a)).serial).toBe((await a.store.db.get('ledger', id)).stamp);
});

test('a server that spoils every copy is not sent one after another', async () => {
  const { server, clock, a, join, takeRequests, file } = await uploaded([100]);
  server.fault = ({ method, name }) =>
    method === 'GET' && name === nameOf(file) ? new Response(new Uint8Array(100)) : undefined;
  const b = await join();
  // The sender is in use, so it sees each upload listed and unflagged, and starts its pauses afresh.
  for (let step = 0; step < 60; step++) {
    await clock.advance(2 * MINUTE);
    await a.tell((engine) => engine.tabOpened());
  }
  expect(takeRequests().filter((method) => method === 'PUT').length).toBeLessThanOrEqual(7);
  expect((await statusOf(b)).headline).toContain('1 picture on the server could not be used');
  server.fault = undefined;
  await b.syncNow();
  expect(await picturesOn(b)).toEqual([file]);
});

test('a note says so if it embeds a picture by a name that no link gives', async () => {
  const { world, clock, a, join } = await uploaded([100]);
  const { file } = await addPicture(a.store, pictureBytes(world.chance, 100), 'Map.gif');
  const [id] = await addNotes(a, ['![[Map.gif]]']);
  await clock.advance(MINUTE);
  for (const report of [await reportOf(a), await a.report()]) {
    expect(report.pictures.delayed[id]).toBe('unlinked');
  }
  await addNotes(a, [`![Map.gif](pictures/${file})`]);
  await clock.advance(MINUTE);
  const b = await join();
  await clock.advance(MINUTE);
  expect((await reportOf(a)).pictures.delayed).toEqual({});
  expect(await picturesOn(b)).toContain(file);
});

test('a worker that is stopped among the downloads goes on, and says what is to come', async () => {
  const { server, clock, join, takeRequests, files } = await uploaded(Array(12).fill(100));
  const errors = jest.spyOn(console, 'error').mockImplementation(() => {});
  const b = await join();
  let left = 7;
  server.fault = ({ name }) => void (name.startsWith('pic1.') && --left === 0 && b.worker.stop());
  await clock.advance(SECOND);
  expect((await statusOf(b)).detail).toMatch(/\d+ pictures still to come/);
  expect((await awaitedPictures.read(b.store))[files.at(-1)]).toBe('on-its-way');
  await clock.advance(40 * SECOND);
  errors.mockRestore();
  expect(await picturesOn(b)).toEqual(files.toSorted());
  expect(takeRequests().length).toBeLessThanOrEqual(12 + 3);
});

test('a picture that goes up just after its text is not left until the next poll', async () => {
  const { server, clock, join, file } = await uploaded([100]);
  const { bytes } = server.files.get(nameOf(file));
  server.erase(nameOf(file));
  const b = await join();
  await clock.advance(5 * SECOND);
  server.store(nameOf(file), bytes);
  await clock.advance(30 * SECOND);
  expect(await picturesOn(b)).toEqual([file]);
});

test('release 1 never touches a picture, and finds nothing amiss', async () => {
  const { server, clock, a, join, takeRequests, id, file } = await uploaded([100]);
  await a.quit();
  server.store(`${nameOf(file)}.bad`, new Uint8Array(1));
  const old = await join(release1);
  await addNotes(old, ['from release 1']);
  await clock.advance(MINUTE);
  await old.quit();
  await clock.advance(40 * DAY);
  old.launch();
  await clock.advance(MINUTE);
  expect([await old.text(id), takeRequests()]).toEqual([await a.text(id), []]);
  expect(await reportOf(old)).toMatchObject({ damaged: 0, unreadable: 0, outdated: false });
});
