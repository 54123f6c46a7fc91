import { causeOf } from '../base/errors';
import type { SyncFailure } from '../storage/sync-state/sync-report';
import { RemoteError } from './remote';

const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 30 * 60_000;
/** Servers lock out an address after some five failed logins in ten minutes. The last repeats. */
const LOGIN_PAUSES_MS = [1, 5, 25, 60].map((minutes) => minutes * 60_000);

export function failureFrom(error: unknown, at: number, previous?: SyncFailure): SyncFailure {
  const advice = error instanceof RemoteError ? error.advice : {};
  // A server that comes back up may refuse logins at first, which is no reason to wait an hour.
  const before = advice.loginRefused && !previous?.loginRefused ? 0 : (previous?.count ?? 0);
  return { message: causeOf(error), at, count: before + 1, ...advice };
}

/** When to try again unasked. A clock that was set back ends the wait. */
export function retryTime(failure: SyncFailure, now: number): number {
  if (failure.needsUser) return Infinity;
  const pause = failure.loginRefused
    ? LOGIN_PAUSES_MS[Math.min(failure.count, LOGIN_PAUSES_MS.length) - 1]!
    : Math.min(FIRST_PAUSE_MS * 2 ** (failure.count - 1), LONGEST_PAUSE_MS);
  return failure.at > now ? now : Math.max(failure.at + pause, earliestRetry(failure, now));
}

/** When the remote itself allows the next try. */
export function earliestRetry({ at, retryAfterMs = 0 }: SyncFailure, now: number): number {
  return at > now ? now : at + retryAfterMs;
}
