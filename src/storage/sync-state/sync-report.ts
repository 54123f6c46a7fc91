import { storedValue } from '../db/stored-value';
import type { Store } from '../db/store';
import { isConfirmedBy, type CatchUpReport } from './catch-up-report';
import type { PictureReport } from './picture-report';

/** Where a note stands with one remote. */
export type NoteSyncState =
  /** The remote holds this version, or another device has confirmed it. */
  | 'sent'
  /** It goes out with the next write. */
  | 'pending'
  /** It has no room beside newer notes, so it travels in the catch-up and is not confirmed yet. */
  | 'queued'
  /** It has no room, or could have none, and no other device is known that would ask for it. */
  | 'no-room'
  | 'too-large'
  /** A later release has written this note, so this one must not. */
  | 'newer-format';

export interface SyncFailure {
  message: string;
  at: number;
  /** Failures in a row. */
  count: number;
  retryAfterMs?: number;
  needsUser?: boolean;
  loginRefused?: boolean;
}

/** What the worker last learnt of one remote. Pages only read it. */
export interface SyncReport {
  label: string;
  /** Heads with a higher stamp have changed since. */
  serial: number;
  /** The state of most live notes, and that of the others, so that the report stays small. */
  usual: NoteSyncState;
  exceptions: Record<string, NoteSyncState>;
  /** How many live notes stay behind, and how many wait for a later write. */
  behind: number;
  waiting: number;
  /** Records that are being left alone. */
  damaged: number;
  unreadable: number;
  /** A later release has written to this remote. */
  outdated: boolean;
  /** The other devices, and what is on its way. Only for the browser's sync, after its first pass. */
  catchUp?: CatchUpReport;
  /** Absent while no note uses a picture. */
  pictures?: PictureReport;
  /** Of a long pass that is under way. */
  progress?: { done: number; total: number };
  failure?: SyncFailure;
  /** Kept only for a remote that is polled. */
  succeededAt?: number;
  /** When a pass is due even if nothing changes. */
  nextPassAt?: number;
}

/** By the id of the remote. */
export type SyncReports = Record<string, SyncReport>;

export const storedSyncReports = storedValue<SyncReports>('sync.reports', {});

export const readSyncReports = (store: Store) => storedSyncReports.read(store);

export function syncStateIn(report: SyncReport, id: string, stamp: number): NoteSyncState {
  return stamp > report.serial ? 'pending' : (report.exceptions[id] ?? report.usual);
}

/** How many other devices have confirmed this version of a note, with its pictures. More may have it. */
export function otherDevicesWith(report: SyncReport, id: string, stamp: number): number {
  const devices = report.catchUp?.devices ?? [];
  const withText = devices.filter((device) => isConfirmedBy(device, id, stamp));
  return withText.filter(({ pictures }) => !pictures?.notes.includes(id)).length;
}

/** Whether waiting will not get the note to another device. */
export const staysBehind = (state: NoteSyncState) =>
  state === 'no-room' || state === 'too-large' || state === 'newer-format';
