import { unwrap } from 'idb';
import type { Store } from '../../src/storage/db/store';
import { overriding } from './database';
import type { World } from './world';

/** `localStorage`. Its items are its own properties, as `Object.keys` expects. */
export class Shelf {
  getItem(key: string) {
    return this[key] ?? null;
  }

  setItem(key: string, value: string) {
    this[key] = value;
  }

  removeItem(key: string) {
    delete this[key];
  }
}

/** One tab's connection to its database, with the faults that a browser will not give on demand. */
export class TabStorage {
  /** Whether a fault has struck, so that the saver has a reason to report a failure. */
  struck = false;
  /** Whether one of several waiting writes has failed, so that later ones landed without it. */
  leftGap = false;
  private failing = false;
  private writesUntilFailure = 0;
  /** While writes are delayed, those that wait, in order. */
  private waiting?: (() => Promise<unknown>)[];
  private ended = false;
  private db;

  constructor(
    private world: World,
    store: Store,
  ) {
    let faulty = this.withFaults(store.db);
    // The saver replaces a connection that has closed.
    Object.defineProperty(store, 'db', {
      get: () => faulty,
      set: (db) => {
        faulty = this.withFaults(db);
        if (this.ended) db.close();
      },
    });
  }

  /** Whether it has left a gap, or will when its waiting writes go ahead. */
  get mayHaveGap() {
    return this.leftGap || (this.waiting !== undefined && this.writesUntilFailure > 0);
  }

  failFor(ms: number) {
    this.failing = true;
    this.world.clock.after(ms, () => (this.failing = false));
  }

  failOnce(nthWrite: number) {
    this.writesUntilFailure = nthWrite;
  }

  /** Writes of pending edits wait, as they do behind a long import. */
  delayFor(ms: number) {
    this.waiting ??= [];
    this.world.clock.after(ms, () => (this.release(), globalThis.tasks.finished()));
  }

  disconnect() {
    this.struck = true;
    this.db.close();
  }

  mend() {
    this.failing = false;
    this.writesUntilFailure = 0;
    this.release();
  }

  /** The tab is gone. Its first waiting writes may land, though it never hears so; the rest abort. */
  async end() {
    const waiting = this.waiting?.splice(0) ?? [];
    const landing = waiting.length > 0 ? this.world.chance.below(waiting.length + 1) : 0;
    this.ended = true;
    for (const write of waiting.slice(0, landing)) void write();
    this.db.close();
    await globalThis.tasks.finished();
  }

  private release() {
    const { waiting = [] } = this;
    this.waiting = undefined;
    for (const write of waiting) void write();
  }

  private withFaults(db) {
    this.db = db;
    const transaction = (names, mode, options) => {
      if (mode !== 'readwrite') return db.transaction(names, mode, options);
      if (this.waiting && names === 'pending' && !this.ended) return this.delayedWrite();
      return this.write(names);
    };
    return overriding(db, { transaction });
  }

  /** A full disk takes the requests, and then aborts their transaction. */
  private write(names) {
    const transaction = this.db.transaction(names, 'readwrite');
    const isTheOne = --this.writesUntilFailure === 0;
    if (this.failing || isTheOne) {
      this.struck = true;
      const raw = unwrap(transaction);
      raw._start = () => raw._abort('QuotaExceededError');
    }
    return transaction;
  }

  private delayedWrite() {
    const entries: unknown[] = [];
    const write = async () => {
      this.leftGap ||= this.writesUntilFailure === 1;
      const { store, done } = this.write('pending');
      await Promise.all([done, ...entries.map((entry) => store.put(entry))]);
    };
    const done = new Promise((resolve, reject) => {
      const unlessEnded = (answer) => (outcome) => this.ended || answer(outcome);
      this.waiting.push(() => write().then(unlessEnded(resolve), unlessEnded(reject)));
    });
    const put = async (entry) => void entries.push(structuredClone(entry));
    return { done, store: { put }, commit() {} };
  }
}
