/** @jest-environment ./tests/simulator/environment.js */
import fixture from '../../../tests/fixtures/sync-area-v1.json';
import { keysWritten, twoDevices } from '../../../tests/simulator/scenes';
import { storedSettings } from '../../storage/db/settings';
import { total } from '../cost';
import { chunksOf, itemCost, newerNoteOf, parseChunkKey, recordCost } from './area-format';

jest.setTimeout(120_000);

test('an area in the first format is read, and after a wipe is written back as it was', async () => {
  const { world, a, b } = await twoDevices();
  await world.removeDevice(b);
  for (const [key, value] of Object.entries(fixture)) world.service.put(key, value);
  await world.settle();
  const [deleted, long, shopping] = (await a.heads()).map(({ version }) => version);
  expect(deleted).toMatchObject({ deleted: true, vector: { second: 12 } });
  expect(long.text).toHaveLength(8005);
  expect(shopping).toMatchObject({
    text: '# Shopping\nTea 🍵\né!\n',
    runs: [
      { writer: 'Aa-0_z', offset: 0, length: 11 },
      { writer: 'second', offset: 2, length: 6 },
      { writer: 'Aa-0_z', offset: 14, length: 4 },
    ],
    meta: { pinned: [true, 1767225600000], later: [{ any: 'shape' }, 1767225600000] },
  });
  expect((await storedSettings.read(a.store)).theme[0]).toBe('dark');
  const [card] = keysWritten(a);
  expect(keysWritten(a)).toEqual([expect.stringMatching(/^c1\./)]);

  world.service.wipe();
  await world.settle();
  expect(await a.area.read()).toEqual({ ...fixture, [card]: expect.anything() });
});

test.each([1, 5999, 6000, 6001, 66_001])('a record of %i bytes costs what its items do', (size) => {
  const chunks = chunksOf({
    id: 'a'.repeat(10),
    hash: 'b'.repeat(12),
    bytes: new Uint8Array(size),
  });
  expect(recordCost(size)).toEqual(total(chunks.map(([key, value]) => itemCost(key, value))));
});

test('only well-formed keys are ours', () => {
  const key = (end) => `n1.aaaaaaaaaa.bbbbbbbbbbbb.${end}`;
  expect(parseChunkKey(key('1.2'))).toMatchObject({ index: 1, count: 2 });
  for (const end of ['2.2', '01.2', '0.0', '0.1.1'])
    expect(parseChunkKey(key(end))).toBeUndefined();
  expect([key('0.1'), 'n2.aaaaaaaaaa.x'].map(newerNoteOf)).toEqual([undefined, 'aaaaaaaaaa']);
});
