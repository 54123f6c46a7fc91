import { backupIsDue, reminderIsDue } from './backup-state';

const HOUR = 3_600_000;
const now = new Date(2025, 2, 10, 9).getTime();
const yesterday = { time: now - 10 * HOUR, serial: 4 };

test.each([
  ['never backed up', {}, true],
  ['turned off', { enabled: false }, false],
  ['changed since yesterday', { last: yesterday }, true],
  ['unchanged', { last: { ...yesterday, serial: 5 } }, false],
  ['changed, but done today', { last: { ...yesterday, time: now - 8 * HOUR } }, false],
  ['done on a clock that was ahead', { last: { ...yesterday, time: now + 99 * HOUR } }, true],
  ['failed just now', { failure: { time: now - HOUR / 2 } }, false],
  ['failed an hour ago', { failure: { time: now - HOUR } }, true],
])('%s', (_, state, due) => {
  expect(backupIsDue({ enabled: true, ...state }, { serial: 5, count: 1 }, now)).toBe(due);
});

test('an empty notebook is not backed up', () => {
  expect(backupIsDue({ enabled: true }, { serial: 5, count: 0 }, now)).toBe(false);
});

test.each([
  [{ enabled: false }, 25, true],
  [{ enabled: false }, 24, false],
  [{ enabled: true }, 25, false],
  [{ enabled: false, reminded: true }, 25, false],
])('a reminder with %j and %d notes: %s', (state, count, due) => {
  expect(reminderIsDue(state, count)).toBe(due);
});
