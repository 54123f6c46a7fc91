import { among, area, backlog, device, failure, server } from '../../../tests/state/sync-reports';
import { withPictures } from '../../../tests/state/sync-reports';
import { reasonLeftBehind, syncReports, syncStatusOf } from '../../state/sync-status';
import { describeStatus, newsIn } from './status-words';

const one = among([device('Laptop'), device('Attic', 'away')]);
const two = among([device('Laptop'), device('Office')]);
const lacking = among([device('Laptop', 'catching-up')]);
const down = server('pending', { failure });
const toFollow = withPictures({ delayed: { note: 'to-follow' } });
const tooLarge = withPictures({ delayed: { note: 'too-large' } });
const unlinked = withPictures({ delayed: { note: 'unlinked' } });
const oneOfTwo = among([
  device('Laptop'),
  device('Office', 'complete', { pictures: { notes: ['note'] } }),
]);

test.each([
  [[], 5, 'Sync pending'],
  [[area('sent')], 5, 'Sent to sync'],
  [[area('sent')], 0, 'Sync pending: nothing written yet'],
  [[area('sent'), down], 0, 'Sync pending · Server failed'],
  [[area('sent')], 6, 'Sync pending'],
  [[area('sent')], undefined, 'Sync pending'],
  [[area('sent', { exceptions: { note: 'no-room' } })], 5, 'Not in sync: no room'],
  [[area('too-large')], 5, 'Not in sync: too large'],
  [[area('newer-format')], 5, 'Not in sync: update Flyleaf'],
  [[area('no-room'), server('newer-format')], 5, 'Not in sync: update Flyleaf'],
  [[area('sent', { failure })], 6, 'Sync failed'],
  [[area('sent', { failure })], undefined, 'Sync failed'],
  [[area('sent'), server('pending')], 5, 'Sync pending'],
  [[area('no-room'), server('sent')], 5, 'Sent to sync · Server only'],
  [[area('sent'), down], 5, 'Sent to sync · Server failed'],
  [[area('no-room'), down], 5, 'Sync failed'],
  [[area('sent', one)], 5, 'Sent to sync · on 1 other device'],
  [[area('sent', two)], 5, 'Sent to sync · on 2 other devices'],
  [[area('sent', two), down], 5, 'Sent to sync · on 2 other devices · Server failed'],
  [[area('sent', lacking)], 5, 'Sent to sync'],
  [[area('sent', { ...two, serial: 6 })], 6, 'Sent to sync'],
  [[area('sent', two)], undefined, 'Sync pending'],
  [[area('queued', lacking)], 5, 'Sync pending'],
  [[area('queued', lacking), down], 5, 'Sync pending · Server failed'],
  [[area('queued', lacking), server('sent')], 5, 'Sent to sync · Server only'],
  [[area('queued', { ...lacking, failure })], 5, 'Sync failed'],
  [[area('sent', oneOfTwo)], 5, 'Sent to sync · on 1 other device'],
  [[area('sent', toFollow)], 5, 'Sent to sync · pictures to follow'],
  [[area('sent', tooLarge)], 5, 'Sent to sync · a picture needs a server'],
  [[area('sent', tooLarge), server('sent', toFollow)], 5, 'Sent to sync · pictures to follow'],
  [[area('sent', unlinked), server('sent', unlinked)], 5, 'Sent to sync · a picture needs a link'],
  [[area('sent', tooLarge), server('sent')], 5, 'Sent to sync'],
  [
    [area('sent', tooLarge), { ...down, serial: 4 }],
    5,
    'Sent to sync · pictures to follow · Server failed',
  ],
])('%#: the status of a note', (reports, stamp, status) => {
  syncReports.value = reports;
  expect(describeStatus(syncStatusOf('note', stamp))).toBe(status);
  expect(Boolean(reasonLeftBehind('note', stamp))).toBe(status.startsWith('Not in sync'));
});

test.each([
  [{}, undefined],
  [{ toCome: backlog(1312, 4) }, '1,312 notes still to come'],
  [{ toCome: backlog(1), toSend: backlog(9) }, '1 note still to come'],
  [{ toCome: backlog(0, 64) }, '64 deletions still to come'],
  [{ toSend: backlog(191) }, '191 notes still to send'],
  [{ toSend: backlog(0, 68) }, '68 deletions still to send'],
])('%#: the news of the whole notebook', (backlogs, text) => {
  const report = area('sent', among([device('Laptop', 'catching-up')], backlogs));
  expect(newsIn([report])?.text).toBe(text);
});

test('pictures are news after notes, and one that comes both ways counts once', () => {
  const [some, others] = [
    ['a', 'b'],
    ['b', 'c'],
  ].map((coming) => withPictures({ coming }));
  expect(newsIn([area('sent', some), server('sent', others)]).text).toBe(
    '3 pictures still to come',
  );
  expect(newsIn([area('sent', withPictures({ toSend: 1 }))]).text).toBe('1 picture still to send');
  const behind = among([device('Laptop', 'catching-up')], { toCome: backlog(2) });
  expect(newsIn([area('sent', { ...some, ...behind })]).text).toBe('2 notes still to come');
  const full = server('sent', withPictures({ toSend: 1, problem: 'No room.' }));
  expect(newsIn([area('sent'), full]).text).toBe('Pictures held up');
});

test('a device on its own has no news, however full the area is, until it needs an update', () => {
  const alone = area('no-room', { ...among([]), behind: 900 });
  expect(newsIn([alone])).toBeUndefined();
  expect(newsIn([alone, server('sent', { outdated: true })]).text).toBe('Update needed');
});

test('a server with files that cannot be read is news', () => {
  const unreadable = { unreadable: 1, succeededAt: 1 };
  expect(newsIn([area('sent'), server('sent', unreadable)]).text).toBe('Notes may be missing');
  expect(newsIn([area('sent', { unreadable: 1 })])).toBeUndefined();
});
