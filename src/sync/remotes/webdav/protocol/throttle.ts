import type { Store } from '../../../../storage/db/store';
import { lastThrottled } from '../../../../storage/sync-state/server';
import { failedBecause } from './failures';

const CAUTION_MS = 24 * 3600_000;

/**
 * Some servers answer a burst with 401, and count each as a failed login. So after a 401 that
 * follows a good listing, files go one at a time for a day, and a pass ends at its first failure.
 */
export class Throttle {
  /** The last request in line. Without it, requests do not wait for each other. */
  private line?: Promise<unknown>;

  constructor(private readonly store: Store) {}

  async beginPass(): Promise<void> {
    const at = await lastThrottled.read(this.store);
    const isRecent = at !== undefined && Math.abs(this.store.now() - at) < CAUTION_MS;
    this.line = isRecent ? Promise.resolve() : undefined;
  }

  async run<Result>(request: () => Promise<Result>): Promise<Result> {
    const result = this.line ? (this.line = this.line.then(request)) : request();
    try {
      return (await result) as Result;
    } catch (error) {
      if (failedBecause(error, 'wrong-password')) {
        await lastThrottled.update(this.store, () => this.store.now());
      }
      throw error;
    }
  }
}
