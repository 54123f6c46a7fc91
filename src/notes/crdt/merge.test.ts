import fc from 'fast-check';
import { flawOf } from './check-version';
import { mergeVersions, splicesByLabel } from './merge';
import { applySplices } from '../splice';
import { compareVectors, EMPTY_VERSION } from './version';

jest.setTimeout(120_000);

const labelsOf = ({ runs }) =>
  runs.flatMap(({ writer, offset, length }) =>
    Array.from({ length }, (_, index) => ({ writer, offset: offset + index, length: 1 })),
  );

/** An edit that labels one character at a time, so it shares no code with what it tests. */
function edit(version, writer, at, remove, insert) {
  const counter = version.vector[writer] ?? 0;
  const typed = labelsOf({ runs: [{ writer, offset: counter, length: insert.length }] });
  return {
    ...version,
    rank: version.rank + 1,
    vector: { ...version.vector, [writer]: counter + Math.max(1, insert.length) },
    runs: labelsOf(version).toSpliced(at, remove, ...typed),
    text: applySplices(version.text, [{ at, remove, insert }]),
    deleted: false,
  };
}

const tombstone = (version, writer) => ({
  ...edit(version, writer, 0, version.text.length, ''),
  deleted: true,
});

function takeIn(head, other) {
  const order = compareVectors(other.vector, head.vector);
  return order === 'concurrent' ? mergeVersions(head, other) : order === 'ahead' ? other : head;
}

const steps = fc.array(
  fc.record({
    device: fc.nat(2),
    from: fc.option(fc.nat(2), { freq: 2 }),
    at: fc.nat(30),
    remove: fc.nat(3),
    count: fc.nat(5),
  }),
  { maxLength: 40, size: 'max' },
);

/** Three devices type characters that occur once only, delete some, and take each other in. */
function play(script) {
  const heads = [EMPTY_VERSION, EMPTY_VERSION, EMPTY_VERSION];
  const seen = [EMPTY_VERSION];
  const alive = new Set();
  let next = 0x4e00;
  for (const { device, from, at, remove, count } of script) {
    const head = heads[device];
    if (from === null) {
      heads[device] = takeIn(head, heads[at % 3]);
    } else {
      const start = at % (head.text.length + 1);
      const insert = Array.from({ length: count }, () => String.fromCharCode(next++));
      for (const character of head.text.slice(start, start + remove)) alive.delete(character);
      for (const character of insert) alive.add(character);
      heads[device] = edit(head, `writer${device}`, start, remove, insert.join(''));
    }
    seen.push(heads[device]);
  }
  return { heads, seen, alive };
}

const check = (property) => fc.assert(fc.property(steps, property), { seed: 2, numRuns: 300 });
const base = edit(EMPTY_VERSION, 'base00', 0, 0, 'one two');

describe('mergeVersions', () => {
  test('loses no character that nobody deleted, and adds only line breaks', () => {
    check((script) => {
      const { heads, seen, alive } = play(script);
      const typed = new Set(seen.flatMap(({ text }) => [...text]));
      for (const merged of [heads.reduce(takeIn), heads.reduceRight(takeIn)]) {
        expect(flawOf(merged)).toBeUndefined();
        expect([...alive].filter((one) => !merged.text.includes(one))).toEqual([]);
        expect([...merged.text].filter((one) => one !== '\n' && !typed.has(one))).toEqual([]);
      }
    });
  });

  test('raises no counter of a person', () => {
    check((script) => {
      const [a, b] = play(script).heads;
      const { vector } = mergeVersions(a, b);
      for (const writer of ['writer0', 'writer1', 'writer2']) {
        expect(vector[writer] ?? 0).toBe(Math.max(a.vector[writer] ?? 0, b.vector[writer] ?? 0));
      }
    });
  });

  test('makes a valid version even if equal labels hold other text, or stand in another order', () => {
    const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n'), minLength: 7, maxLength: 7 });
    const version = (writer) =>
      fc
        .tuple(fc.shuffledSubarray(labelsOf(base)), text, text, fc.nat())
        .map(([runs, old, typed, at]) => {
          const odd = { ...base, runs, text: old.slice(0, runs.length) };
          return edit(odd, writer, at % (runs.length + 1), 0, typed);
        });
    const property = fc.property(version('aaaaaa'), version('bbbbbb'), (a, b) => {
      expect(flawOf(mergeVersions(a, b))).toBeUndefined();
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });

  test('puts the lower writer first where both sides inserted', () => {
    const a = edit(base, 'aaaaaa', 3, 0, ' A');
    const b = edit(base, 'Bbbbbb', 3, 0, ' B');
    expect(mergeVersions(a, b).text).toBe('one B A two');
    expect(mergeVersions(b, a).text).toBe('one B A two');
  });

  test('cuts a run at the counter of the side that saw only its start', () => {
    const longer = { ...base, text: 'one two three', vector: { base00: 13 } };
    longer.runs = [{ writer: 'base00', offset: 0, length: 13 }];
    expect(mergeVersions(longer, edit(base, 'other0', 3, 4, '')).text).toBe('one three');
  });

  test('lets a live version beat a tombstone whole, and two tombstones stay one', () => {
    const live = edit(base, 'aaaaaa', 7, 0, '!');
    const dead = { ...tombstone(base, 'bbbbbb'), rank: 50 };
    const expected = { ...live, rank: 50, vector: { base00: 7, aaaaaa: 1, bbbbbb: 1 } };
    expect(mergeVersions(live, dead)).toEqual(expected);
    expect(mergeVersions(dead, live)).toEqual(expected);
    expect(mergeVersions(dead, tombstone(base, 'cccccc'))).toMatchObject({ deleted: true });
  });

  test('takes each field by rank, then by JSON value, and keeps unknown ones', () => {
    const a = { ...edit(base, 'aaaaaa', 0, 0, ''), meta: { pinned: [true, 1], url: ['a', 2] } };
    const b = edit(base, 'bbbbbb', 0, 0, '');
    b.meta = { pinned: [false, 3], url: ['b', 2], constructor: [{ hue: 1 }, 1] };
    expect(mergeVersions(a, b).meta).toEqual(b.meta);
    expect(mergeVersions(b, a).meta).toEqual(b.meta);
  });

  test('merges 50,000 runs a side', () => {
    const every = (step, writer) => ({
      ...EMPTY_VERSION,
      vector: { base00: 150_000, [writer]: 1 },
      runs: Array.from({ length: 50_000 }, (_, index) => ({
        writer: 'base00',
        offset: index * step,
        length: 1,
      })),
      text: ' '.repeat(50_000),
    });
    expect(mergeVersions(every(2, 'aaaaaa'), every(3, 'bbbbbb')).text).toHaveLength(16_667);
  });
});

describe('splicesByLabel', () => {
  test('turns any version into any other', () => {
    check((script) => {
      const { heads, seen } = play(script);
      const after = heads.reduceRight(takeIn);
      for (const before of seen.slice(-8)) {
        expect(applySplices(before.text, splicesByLabel(before, after))).toBe(after.text);
        expect(applySplices(after.text, splicesByLabel(after, before))).toBe(before.text);
      }
    });
  });

  test('is right when pieces moved or equal labels hold other text', () => {
    const shuffled = fc.shuffledSubarray(labelsOf(base));
    const version = fc.tuple(shuffled, fc.stringMatching(/^[ab]{7}$/)).map(([runs, text]) => ({
      ...base,
      runs,
      text: runs.map(({ offset }) => text[offset]).join(''),
    }));
    const property = fc.property(version, version, (before, after) => {
      expect(applySplices(before.text, splicesByLabel(before, after))).toBe(after.text);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  test('places an insertion where it was typed, not where a diff would', () => {
    const before = edit(EMPTY_VERSION, 'base00', 0, 0, 'aaa bbb');
    const after = edit(edit(before, 'other0', 0, 0, 'a'), 'other0', 5, 1, '');
    expect(splicesByLabel(before, after)).toEqual([
      { at: 0, remove: 0, insert: 'a' },
      { at: 5, remove: 1, insert: '' },
    ]);
  });

  test('leaves relabelled text alone, and replaces an emoji whole', () => {
    const before = edit(EMPTY_VERSION, 'base00', 0, 0, 'so 😀 then');
    const after = edit(EMPTY_VERSION, 'other0', 0, 0, 'so 😁 then');
    expect(splicesByLabel(before, after)).toEqual([{ at: 3, remove: 2, insert: '😁' }]);
  });
});
