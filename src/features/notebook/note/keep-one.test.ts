import { replace, typeAfter } from '../../../../tests/merging/edits';
import { editVersion, typedVersion } from '../../../notes/crdt/edit';
import { keptTwiceSince } from '../../../notes/crdt/kept-twice';
import { mergeVersions } from '../../../notes/crdt/merge';
import { applySplices } from '../../../notes/splice';
import { differences, keepBothAgain, keepOne } from './keep-one';

const pair = { at: 5, first: 'Fare 950', second: 'Fare 800' };
const TEXT = 'Trip\nFare 950\nFare 800\nBye';

test.each([
  ['first', 'Trip\nFare 950\nBye'],
  ['second', 'Trip\nFare 800\nBye'],
])('keeping the %s can be taken back once, though the text has moved', (which, expected) => {
  const kept = applySplices(`New\n${TEXT}`, keepOne(`New\n${TEXT}`, pair, which));
  expect(kept).toBe(`New\n${expected}`);
  expect(applySplices(expected, [keepBothAgain(expected, pair, which)])).toBe(TEXT);
  expect(keepBothAgain(TEXT, pair, which)).toBeUndefined();
});

test.each(['Trip\nFare 950\nFare 8000', 'My Fare 950\nFare 800', 'Fare 950\n\nFare 800', ''])(
  'nothing is removed from %j',
  (text) => expect(keepOne(text, pair, 'first')).toBeUndefined(),
);

test('of two equal pairs, the nearer one is meant', () => {
  const twice = `${TEXT}\n${TEXT}`;
  const kept = applySplices(twice, keepOne(twice, { ...pair, at: 30 }, 'second'));
  expect(kept).toBe(`${TEXT}\nTrip\nFare 800\nBye`);
});

describe('on two devices that have not heard of each other', () => {
  const [a, b] = ['aaaaaa', 'bbbbbb'].map((writer) => ({ writer, rank: 1 }));
  const start = typedVersion('Trip\nFare 900\nBye', { writer: 'origin', rank: 0 });
  const both = mergeVersions(replace('900', '950')(start, a), replace('900', '800')(start, b));
  const keep = (which, author) => editVersion(both, keepOne(both.text, pair, which), author);

  test('opposite choices keep both lines, and ask again', () => {
    const merged = mergeVersions(keep('first', a), keep('second', b));
    expect(merged.text).toBe(TEXT);
    expect(keptTwiceSince(both.vector, merged)).toMatchObject([pair]);
  });

  test('the same choice keeps one', () => {
    expect(mergeVersions(keep('second', a), keep('second', b)).text).toBe('Trip\nFare 800\nBye');
  });

  test('words added to the line that is kept stay in it', () => {
    const merged = mergeVersions(keep('first', a), typeAfter('950', ' each')(both, b));
    expect(merged.text).toBe('Trip\nFare 950 each\nBye');
  });
});

test('a long paragraph is cut down to where it differs', () => {
  const long = 'word '.repeat(100);
  const pieces = differences({ at: 0, first: `${long}950`, second: `${long}800` }, 'second');
  expect(pieces).toEqual([
    { text: '… word word word word word ', differs: false },
    { text: '800', differs: true },
  ]);
});
