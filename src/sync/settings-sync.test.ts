/** @jest-environment ./tests/simulator/environment.js */
import { addNotes, keysWritten, twoDevices } from '../../tests/simulator/scenes';
import { chooseSetting, storedSettings } from '../storage/db/settings';

jest.setTimeout(120_000);

const chosen = async ({ store }) =>
  Object.fromEntries(Object.entries(await storedSettings.read(store)).map(([k, [v]]) => [k, v]));

test('each setting has its own key, and the later choice wins', async () => {
  const { world, a, b } = await twoDevices();
  await chooseSetting(a.store, 'theme', 'dark');
  await chooseSetting(a.store, 'font', 'mono');
  await world.clock.advance(5000);
  await chooseSetting(b.store, 'font', 'serif');
  await world.settle();
  expect(world.service.keys().sort()).toEqual(['s1.font', 's1.theme']);
  for (const device of [a, b])
    expect(await chosen(device)).toEqual({ theme: 'dark', font: 'serif' });
});

test('a new device writes no setting, even before the data arrives', async () => {
  const { world, a } = await twoDevices();
  await chooseSetting(a.store, 'theme', 'dark');
  await addNotes(a, ['note']);
  await world.settle();
  const fresh = await world.addDevice();
  await fresh.syncNow();
  await world.settle();
  expect(keysWritten(fresh)).toEqual([expect.stringMatching(/^c1\./)]);
  expect(await chosen(fresh)).toEqual({ theme: 'dark' });
});

test('a wipe loses none, not even those of a later release, and junk is ignored', async () => {
  const { world, a } = await twoDevices();
  world.service.put('s1.later', [{ any: 'shape' }, 5]);
  world.service.put('s1.theme', 'junk');
  await world.settle();
  world.service.wipe();
  await world.settle();
  expect([...a.area.items]).toEqual([['s1.later', [{ any: 'shape' }, 5]]]);
});

test('with no room for settings the cause is reported, and notes still travel', async () => {
  const { world, a } = await twoDevices();
  a.area.items.set('s1.hog', 'x'.repeat(2000));
  await chooseSetting(a.store, 'theme', 'dark');
  await a.syncNow();
  expect((await a.report()).failure.message).toMatch('no room left for settings');
  const [id] = await addNotes(a, ['note']);
  await world.clock.advance(3000);
  expect(await a.syncState(id)).toBe('sent');
});
