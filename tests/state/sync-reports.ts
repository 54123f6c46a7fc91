import { NOTE_GROUPS } from '../../src/storage/sync-state/catch-up-report';
import { NOTHING_PENDING } from '../../src/storage/sync-state/picture-report';

export const failure = { message: 'No answer.', at: 0, count: 1 };

/** Reports that know of heads up to the stamp 5. */
export const area = (usual, more = {}) => ({
  label: 'Browser sync',
  serial: 5,
  usual,
  exceptions: {},
  ...more,
});
export const server = (usual, more = {}) => ({ ...area(usual, more), label: 'Server' });

/** To spread into a report. */
export const withPictures = (pictures) => ({ pictures: { ...NOTHING_PENDING, ...pictures } });

export const backlog = (notes, deletions = 0, done = 0) => ({
  notes,
  deletions,
  progress: { done, total: done + notes + deletions },
});

export const device = (name, state = 'complete', more = {}) => ({
  id: name,
  name,
  seenAt: Date.UTC(2024, 2, 15, 12),
  state,
  lacks: { notes: 0, deletions: 0 },
  confirmed: Array(NOTE_GROUPS).fill(state === 'complete' ? 5 : 0),
  ...more,
});

/** To spread into the browser's report. */
export const among = (devices, more = {}) => ({
  catchUp: {
    self: { id: 'self', name: 'Desk' },
    devices,
    everAnswered: devices.length > 0,
    toCome: backlog(0),
    toSend: backlog(0),
    ...more,
  },
});
