import fc from 'fast-check';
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

  test('go on past one that does not fit', () => {
    const large = record('z1', 68.5, { w: 1 }, 50, true);
    expect(choose([...tombstones, large], 335)).toEqual(first(33));
  });

  test('shut out the records that they are ahead of, even with no place of their own', () => {
    expect(choose([...tombstones, record('t32-1', 1, { w: 1 }, 20)], 340)).toEqual(first(34));
    expect(choose([...tombstones, record('t34-1', 1, { w: 1 }, 20)], 340)).toEqual(first(34));
  });

  test('leave in a record that was edited meanwhile', () => {
    const edited = record('t34-1', 1, { w: 1, v: 1 }, 20);
    expect(choose([...tombstones, edited], 340)).toEqual([...first(32), 't34-1']);
  });

  test('are all kept where there is no budget', () => {
    expect(choose(tombstones, undefined)).toEqual(first(35));
  });
});

test('a device that lacks some of the records that were passed over chooses the same', () => {
  const counter = fc.integer({ min: 1, max: 3 });
  const draw = fc.record({
    note: fc.nat(80),
    rank: fc.nat(100),
    vector: fc.record({ w: counter, v: counter }),
    bytes: fc.integer({ min: 5, max: 40 }),
    deleted: fc.constantFrom(true, true, true, false),
    lacked: fc.boolean(),
  });
  const draws = fc.array(draw, { minLength: 50, maxLength: 90 });
  const property = fc.property(draws, fc.integer({ min: 700, max: 1400 }), (drawn, room) => {
    const all = drawn.map(({ note, rank, vector, bytes, deleted, lacked }, index) => ({
      ...record(`${note}${String.fromCharCode(256 + index)}`, rank, vector, bytes, deleted),
      lacked,
    }));
    const chosen = choose(all, room);
    // A tombstone that has a live record to answer is renewed, so that every device gets it.
    const answers = ({ id, deleted }) => deleted && all.some((it) => it.id === id && !it.deleted);
    const held = all.filter((it) => !it.lacked || chosen.includes(it.name) || answers(it));
    expect(choose(held, room)).toEqual(chosen);
  });
  fc.assert(property, { seed: 2026, numRuns: 500 });
});
