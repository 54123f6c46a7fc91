import { reasonLeftBehind, syncReports, syncStatusOf } from './sync-status';

const failure = { message: 'No answer', at: 0, count: 1 };
const area = (usual, more) => ({
  label: 'Browser sync',
  serial: 5,
  usual,
  exceptions: {},
  ...more,
});
const server = (usual, more) => ({ ...area(usual, more), label: 'Server' });

test.each([
  [[], 5, 'Sync pending'],
  [[area('sent')], 5, 'Sent to sync'],
  [[area('sent')], 0, 'Sync pending: nothing written yet'],
  [[area('sent')], 6, 'Sync pending'],
  [[area('sent')], undefined, 'Sync pending'],
  [[area('sent', { exceptions: { note: 'no-room' } })], 5, 'Not in sync: no room'],
  [[area('too-large')], 5, 'Not in sync: too large'],
  [[area('newer-format')], 5, 'Not in sync: update Flyleaf'],
  [[area('sent', { failure })], 6, 'Sync failed'],
  [[area('sent'), server('pending')], 5, 'Sync pending'],
  [[area('no-room'), server('sent')], 5, 'Sent to sync · Server only'],
  [[area('sent'), server('pending', { failure })], 5, 'Sent to sync · Server failed'],
  [[area('no-room'), server('pending', { failure })], 5, 'Sync failed'],
])('%#: the status', (reports, stamp, status) => {
  syncReports.value = reports;
  expect(syncStatusOf('note', stamp)).toBe(status);
  expect(Boolean(reasonLeftBehind('note', stamp))).toBe(status.startsWith('Not in sync'));
});
