import { newNoteId } from '../../notes/random-id';
import { isLargeBase } from './journal';
import type { PendingEntry } from '../db/schema';
import type { Store } from '../db/store';

// A key is safe once its entry is in IndexedDB, but that write can wait behind another transaction,
// and the browser aborts the waiting writes of a tab that closes. So a tab also keeps ("parks") a
// copy of such entries in localStorage (the "shelf"), where a write never waits. All tabs share the
// shelf, so whichever is shown next stores what a closed one left there.

const PREFIX = 'parked-edits.1:';
/**
 * Each write to the shelf wakes every open tab with a `storage` event, so an entry is parked only
 * once it has waited this long, which is longer than a write takes that meets no other.
 */
const LAG_MS = 25;

export const isParkedKey = (key: string) => key.startsWith(PREFIX);

const parkedKeys = (shelf: Storage) => Object.keys(shelf).filter(isParkedKey);

export const hasParkedEdits = (shelf: Storage) => parkedKeys(shelf).length > 0;

export interface Timers {
  setTimeout(run: () => unknown, ms: number): number;
  clearTimeout(timer?: number): void;
}

/**
 * One tab's place on the shelf. A browser that quits sends no `pagehide`, so entries are parked
 * while they wait, and not only when the tab closes.
 */
export class Parking {
  private readonly key: string;
  private waiting: readonly PendingEntry[] = [];
  private timer?: number;

  constructor(
    store: Store,
    private readonly shelf: Storage,
    private readonly timers: Timers = globalThis,
  ) {
    this.key = PREFIX + newNoteId(store.random);
  }

  /**
   * Takes the entries that are not stored yet, whenever they change. If a new one finds an earlier
   * one still waiting, writes are known to lag, and it is parked without the delay.
   */
  follow(waiting: readonly PendingEntry[]): void {
    const lags = this.waiting.length > 0;
    const grew = waiting.at(-1) !== this.waiting.at(-1);
    this.waiting = [...waiting];
    if (waiting.length === 0) {
      this.timers.clearTimeout(this.timer);
      this.shelf.removeItem(this.key);
    } else if (!lags) this.timer = this.timers.setTimeout(() => this.parkNow(), LAG_MS);
    else if (grew) this.parkNow();
  }

  parkNow(): void {
    this.timers.clearTimeout(this.timer);
    // A branch's base is a copy of the whole note, and the shelf holds only a few megabytes, so a
    // large one is left out. A fold then starts from the stored head if that is still the same
    // version, and otherwise keeps the typed words in a note of their own.
    const entries = this.waiting.filter((entry) => !isLargeBase(entry));
    try {
      if (entries.some(({ kind }) => kind === 'edit')) {
        this.shelf.setItem(this.key, JSON.stringify(entries));
      }
    } catch (error) {
      console.warn('These edits could not be parked, and depend on their write alone.', error);
    }
  }
}

/** Only what the database needs to store an entry is checked here. A fold checks the rest. */
function entriesIn(parked: string | null): PendingEntry[] {
  try {
    const entries: PendingEntry[] = JSON.parse(parked ?? '[]');
    return entries.filter(({ branch, seq }) => typeof branch === 'string' && Number.isInteger(seq));
  } catch (error) {
    console.error('Parked edits are unreadable.', error, parked);
    return [];
  }
}

/**
 * Makes pending edits of all that is parked. Some of it may have reached the database after all,
 * which is harmless: a branch remembers its last step, and a fold passes over the steps up to it.
 */
export async function storeParkedEdits({ db }: Store, shelf: Storage): Promise<void> {
  const found = parkedKeys(shelf).map((key) => ({ key, parked: shelf.getItem(key) }));
  const entries = found.flatMap(({ parked }) => entriesIn(parked));
  const transaction = db.transaction('pending', 'readwrite');
  await Promise.all([transaction.done, ...entries.map((entry) => transaction.store.put(entry))]);
  // A tab that is still open may have parked more meanwhile.
  for (const { key, parked } of found) if (shelf.getItem(key) === parked) shelf.removeItem(key);
}
