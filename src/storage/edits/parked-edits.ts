import { newNoteId } from '../../notes/random-id';
import { isLargeBase } from './journal';
import type { PendingEntry } from '../db/schema';
import type { Store } from '../db/store';

// When a tab closes, the browser aborts its writes that still wait behind another transaction.
// So entries that lag are also parked in localStorage, which never waits, for any tab to store.

const PREFIX = 'parked-edits.1:';
/** Longer than a write that meets no other. Parking every key would wake every open tab. */
const LAG_MS = 25;

export const isParkedKey = (key: string) => key.startsWith(PREFIX);

const parkedKeys = (shelf: Storage) => Object.keys(shelf).filter(isParkedKey);

export const hasParkedEdits = (shelf: Storage) => parkedKeys(shelf).length > 0;

/** One tab's place on the shelf. It cannot wait for `pagehide`, which a quitting browser skips. */
export class Parking {
  private readonly key: string;
  private waiting: readonly PendingEntry[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    store: Store,
    private readonly shelf: Storage,
  ) {
    this.key = PREFIX + newNoteId(store.random);
  }

  /** Takes the entries that are not stored yet, whenever they change. */
  follow(waiting: readonly PendingEntry[]): void {
    const lags = this.waiting.length > 0;
    const grew = waiting.at(-1) !== this.waiting.at(-1);
    this.waiting = [...waiting];
    if (waiting.length === 0) {
      clearTimeout(this.timer);
      this.shelf.removeItem(this.key);
    } else if (!lags) this.timer = setTimeout(() => this.parkNow(), LAG_MS);
    else if (grew) this.parkNow();
  }

  parkNow(): void {
    clearTimeout(this.timer);
    // The stored head stands in for a large base. If it has moved on, the words are recovered.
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

/** Makes pending edits of all that is parked. A fold passes over those that it has had already. */
export async function storeParkedEdits({ db }: Store, shelf: Storage): Promise<void> {
  const found = parkedKeys(shelf).map((key) => ({ key, parked: shelf.getItem(key) }));
  const entries = found.flatMap(({ parked }) => entriesIn(parked));
  const transaction = db.transaction('pending', 'readwrite');
  await Promise.all([transaction.done, ...entries.map((entry) => transaction.store.put(entry))]);
  // A tab that is still open may have parked more meanwhile.
  for (const { key, parked } of found) if (shelf.getItem(key) === parked) shelf.removeItem(key);
}
