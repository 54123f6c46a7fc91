import { storedValue } from '../db/stored-value';
import type { Store } from '../db/store';

/** Where a note stands with one remote. The last three are the reasons for staying behind. */
export type NoteSyncState = 'sent' | 'pending' | 'no-room' | 'too-large' | 'newer-format';

export interface SyncFailure {
  message: string;
  at: number;
  /** Failures in a row. */
  count: number;
  retryAfterMs?: number;
  needsUser?: boolean;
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
  /** The share of the remote's budget in use, from 0 to 1, if it has one. */
  fullness?: number;
  /** Records that are being left alone. */
  damaged: number;
  unreadable: number;
  /** A later release has written to this remote. */
  outdated: boolean;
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

export const staysBehind = (state: NoteSyncState) => state !== 'sent' && state !== 'pending';
