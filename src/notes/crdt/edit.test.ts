import fc from 'fast-check';
import { flawOf } from './check-version';
import { derivedNoteId } from './derived';
import { editVersion, tombstoneOf, typedVersion } from './edit';
import { applySplices, splicesBetween } from '../splice';
import { exceedsNoteLimit, NOTE_LIMIT_BYTES, utf8Length } from '../text';
import { namesOfDay } from '../days/day';
import { openingOfDay } from '../days/opening';
import { narrowSplices } from './narrow';

const ann = { writer: 'aaaaaa', rank: 1 };
const bob = { writer: 'bbbbbb', rank: 2 };
const texts = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', 'é', '😀', '😁', '🙀') });
const seeded = { seed: 7, numRuns: 300 };

test('new characters take the next offsets, and typing on extends one run', () => {
  const typed = editVersion(typedVersion('ab', ann), [{ at: 2, remove: 0, insert: 'cd' }], ann);
  expect(typed.runs).toEqual([{ writer: ann.writer, offset: 0, length: 4 }]);
  expect(editVersion(typed, [{ at: 1, remove: 2, insert: 'X' }], bob)).toMatchObject({
    text: 'aXd',
    vector: { aaaaaa: 4, bbbbbb: 1 },
    runs: [
      { writer: ann.writer, offset: 0, length: 1 },
      { writer: bob.writer, offset: 0, length: 1 },
      { writer: ann.writer, offset: 3, length: 1 },
    ],
  });
});

test('an edit that inserts nothing still raises the counter', () => {
  const base = typedVersion('ab', ann, { pinned: true });
  expect(editVersion(base, [{ at: 0, remove: 1, insert: '' }], ann).vector).toEqual({ aaaaaa: 3 });
  expect(tombstoneOf(base, ann)).toEqual({
    rank: 1,
    vector: { aaaaaa: 3 },
    runs: [],
    text: '',
    deleted: true,
    meta: {},
  });
});

test('an edit inside an emoji is widened to the whole of it, and line ends are normalised', () => {
  const edited = editVersion(
    typedVersion('😀', ann),
    [{ at: 1, remove: 1, insert: '\ude01' }],
    bob,
  );
  expect(edited).toMatchObject({
    text: '😁',
    runs: [{ writer: bob.writer, offset: 0, length: 2 }],
  });
  expect(typedVersion('a\r\nb\rc\ud83d', ann).text).toBe('a\nb\nc\ufffd');
});

test('an edit outside the text is refused', () => {
  expect(() =>
    editVersion(typedVersion('a', ann), [{ at: 1, remove: 1, insert: '' }], ann),
  ).toThrow('outside');
});

test.each([splicesBetween, narrowSplices])(
  '%p leads to the new text and a valid version',
  (between) => {
    const property = fc.property(texts, texts, (before, after) => {
      const splices = between(before, after);
      const version = editVersion(typedVersion(before, ann), splices, bob);
      expect([applySplices(before, splices), version.text, flawOf(version)]).toEqual([
        after,
        after,
        undefined,
      ]);
    });
    fc.assert(property, seeded);
  },
);

test('the limit counts UTF-8 bytes', () => {
  fc.assert(
    fc.property(texts, (text) => utf8Length(text) === Buffer.byteLength(text)),
    seeded,
  );
  expect(exceedsNoteLimit('я'.repeat(NOTE_LIMIT_BYTES / 2))).toBe(false);
  expect(exceedsNoteLimit('я'.repeat(NOTE_LIMIT_BYTES / 2) + '.')).toBe(true);
});

test('derived ids are part of the format', async () => {
  expect(await derivedNoteId('inbox')).toBe('zkw3z77msa');
  const [nameOf, opening] = [namesOfDay('2026-03-04'), await openingOfDay('2026-03-04')];
  expect(await derivedNoteId(nameOf(1))).toBe('eiq2n6sk4r');
  expect(opening).toMatchObject({ text: '# 2026-03-04\n\n', vector: { aZKmgi: 14 } });
});
