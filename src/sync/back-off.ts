import { causeOf } from '../base/errors';
import type { SyncFailure } from '../storage/sync-state/sync-report';
import { RemoteError } from './remote';

const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 30 * 60_000;

export function failureFrom(error: unknown, at: number, previous?: SyncFailure): SyncFailure {
  const advice = error instanceof RemoteError ? error.advice : {};
  return { message: causeOf(error), at, count: (previous?.count ?? 0) + 1, ...advice };
}

/** When to try again unasked. A clock that was set back ends the wait. */
export function retryTime(failure: SyncFailure, now: number): number {
  if (failure.needsUser) return Infinity;
  const pause = Math.min(FIRST_PAUSE_MS * 2 ** (failure.count - 1), LONGEST_PAUSE_MS);
  return failure.at > now ? now : Math.max(failure.at + pause, earliestRetry(failure, now));
}

/** When the remote itself allows the next try. */
export function earliestRetry({ at, retryAfterMs = 0 }: SyncFailure, now: number): number {
  return at > now ? now : at + retryAfterMs;
}
