import type { PendingEntry } from '../db/schema';
import type { Store } from '../db/store';

/** Larger values go through a file, which a closing tab may not get to finish. */
export const LARGE_TEXT = 30_000;

export const isLargeBase = (entry: PendingEntry) =>
  entry.kind === 'base' && entry.version.text.length > LARGE_TEXT;

/** Writes one tab's pending edits, each at once, and holds them until they are safely stored. */
export class Journal {
  private unsaved: PendingEntry[] = [];
  private readonly stored = new WeakSet<PendingEntry>();
  private writing: Promise<unknown> = Promise.resolve();
  /** Why the last write failed, until everything since has been stored. */
  failure?: unknown;

  constructor(
    private readonly store: Store,
    private readonly onChange: () => void = () => undefined,
  ) {}

  get busy(): boolean {
    return this.unsaved.length > 0;
  }

  /** In order, from the first entry that is not known to be stored. */
  get waiting(): readonly PendingEntry[] {
    return this.unsaved;
  }

  append(...entries: PendingEntry[]): void {
    this.unsaved.push(...entries);
    // After a failure, later edits are of no use without the earlier ones.
    this.write(this.failure ? this.unsaved : entries);
    this.onChange();
  }

  /** Writes again what failed, and rejects if something is still not stored. */
  async flush(): Promise<void> {
    if (this.failure) this.write(this.unsaved);
    await this.writing;
    if (this.failure) throw this.failure;
  }

  private write(entries: PendingEntry[]): void {
    const groups = [entries.filter((entry) => !isLargeBase(entry)), entries.filter(isLargeBase)];
    const writes = groups.filter((group) => group.length > 0).map((group) => this.attempt(group));
    this.writing = Promise.all([this.writing, ...writes]).then(() => undefined);
  }

  private async attempt(entries: PendingEntry[]): Promise<void> {
    const requests: Promise<unknown>[] = [];
    let begun: { error: DOMException | null } | undefined;
    try {
      const transaction = (begun = this.store.db.transaction('pending', 'readwrite'));
      requests.push(transaction.done);
      for (const entry of entries) requests.push(transaction.store.put(entry));
      // Without this the commit waits for the page, which may be closing.
      transaction.commit();
      await Promise.all(requests);
      for (const entry of entries) this.stored.add(entry);
      const firstUnsaved = this.unsaved.findIndex((entry) => !this.stored.has(entry));
      this.unsaved = firstUnsaved < 0 ? [] : this.unsaved.slice(firstUnsaved);
      if (!this.busy) this.failure = undefined;
    } catch (error) {
      void Promise.allSettled(requests);
      // Requests only say that they were aborted; their transaction knows why.
      const cause = begun?.error ?? error;
      // A retry that overtook this write may have stored its entries already.
      if (this.busy) this.failure = cause;
    }
    this.onChange();
  }
}
