import { applySplices } from '../../../notes/splice';
import { differences, keepBothAgain, keepOne } from './keep-one';

const pair = { at: 5, first: 'Fare 950', second: 'Fare 800' };
const TEXT = 'Trip\nFare 950\nFare 800\nBye';

test.each([
  ['first', 'Trip\nFare 950\nBye'],
  ['second', 'Trip\nFare 800\nBye'],
])('keeping the %s can be taken back once, though the text has moved', (which, expected) => {
  const kept = applySplices(`New\n${TEXT}`, [keepOne(`New\n${TEXT}`, pair, which)]);
  expect(kept).toBe(`New\n${expected}`);
  expect(applySplices(expected, [keepBothAgain(expected, pair, which)])).toBe(TEXT);
  expect(keepBothAgain(TEXT, pair, which)).toBeUndefined();
});

test.each(['Trip\nFare 950\nFare 8000', 'My Fare 950\nFare 800', 'Fare 950\n\nFare 800', ''])(
  'nothing is removed from %j',
  (text) => expect(keepOne(text, pair, 'first')).toBeUndefined(),
);

test('of two equal pairs, the nearer one is meant', () => {
  expect(keepOne(`${TEXT}\n${TEXT}`, { ...pair, at: 30 }, 'second')).toMatchObject({ at: 32 });
});

test('a long paragraph is cut down to where it differs', () => {
  const long = 'word '.repeat(100);
  const pieces = differences({ at: 0, first: `${long}950`, second: `${long}800` }, 'second');
  expect(pieces).toEqual([
    { text: '… word word word word word ', differs: false },
    { text: '800', differs: true },
  ]);
});
