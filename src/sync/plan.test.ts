import { chooseRecords } from './plan';

/** `name` is the note's id and then the record's hash. */
const record = (name, rank, vector, bytes = 10, deleted = false) => ({
  name,
  id: name.slice(0, -1),
  hash: name.slice(-1),
  size: bytes,
  rank,
  vector,
  deleted,
  cost: { bytes, items: 1 },
});
const choose = (candidates, bytes, items = 480) =>
  [...chooseRecords(candidates, bytes && { bytes, items }).values()].flat().map(({ name }) => name);

test('orders by rank, then by the sum of the vector, then by key', () => {
  const candidates = [
    record('b1', 5, { w: 1 }),
    record('a1', 5, { w: 1 }),
    record('c1', 5, { w: 1, v: 1 }),
    record('d1', 6, { w: 1 }),
  ];
  expect(choose(candidates, 30)).toEqual(['d1', 'c1', 'a1']);
  expect(choose(candidates, 100, 2)).toEqual(['d1', 'c1']);
});

test('skips what is covered or does not fit, and goes on', () => {
  const candidates = [
    record('a3', 9, { w: 3 }, 500),
    record('a2', 8, { w: 2 }),
    record('a1', 7, { w: 1 }),
    record('a4', 6, { v: 1 }),
    record('b1', 1, { w: 1 }),
  ];
  expect(choose(candidates, 100)).toEqual(['a2', 'a4', 'b1']);
});

describe('tombstones', () => {
  const tombstones = Array.from({ length: 35 }, (_, index) =>
    record(`t${index}-2`, 100 - index, { w: 2 }, 10, true),
  );
  const first = (count) => tombstones.slice(0, count).map(({ name }) => name);

  test('beyond the 32nd yield to live notes, and then take the room that is left', () => {
    const live = record('a1', 1, { w: 1 });
    expect(choose([...tombstones, live], 330).sort()).toEqual([...first(32), 'a1'].sort());
    expect(choose([...tombstones, live], 345).sort()).toEqual([...first(33), 'a1'].sort());
  });

  test('replace the kept records that they are ahead of', () => {
    expect(choose([...tombstones, record('t32-1', 1, { w: 1 }, 20)], 340)).toEqual(first(34));
  });

  test('are all kept where there is no budget', () => {
    expect(choose(tombstones, undefined)).toEqual(first(35));
  });
});
