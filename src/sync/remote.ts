import type { NoteRecord } from '../notes/crdt/record';
import type { PictureShelf } from './pictures/shelf';

/** Room in a remote that has only so much. */
export interface Cost {
  bytes: number;
  items: number;
}

/** What a record's name and cost follow from. `size` is the length of its bytes. */
export interface RecordKey {
  id: string;
  hash: string;
  size: number;
}

/** Something in a remote that is named like a record. */
export interface Entry {
  /** Opaque to everything but its remote. */
  name: string;
  /** The length of the record's bytes, if the listing tells. Another length means another read. */
  size?: number;
  /** Such as an ETag. A change means another read. */
  revision?: string;
  /** The listing alone shows that it is incomplete or altered, so it is not read. */
  damaged?: boolean;
  /** The room it takes now, in a remote with a budget. */
  cost?: Cost;
}

export interface Listing {
  entries: Entry[];
  /** The room taken by things that are not ours, in a remote with a budget. */
  foreign?: Cost;
  /** Notes that a later release has written in its own format. They are not published. */
  newerNotes?: string[];
  /** The items that are neither records nor settings, in a remote that has a catch-up. */
  others?: Record<string, unknown>;
}

/**
 * `gone`: removed since the listing. `damaged`: ours but broken, so removed after 30 days.
 * `unreadable`: perhaps sound, as with another passphrase, so never removed. Either of the last
 * two is rewritten at once if it bears the name of a local head.
 */
export type Reading = NoteRecord | 'gone' | 'damaged' | 'unreadable';

export interface Budget {
  limit: Cost;
  costOf(size: number): Cost;
}

export interface Pacer {
  /** Spends `calls` and gives undefined, or spends nothing and gives the time to ask again. */
  spend(calls: number, urgent: boolean): Promise<number | undefined>;
  /** The time from which the credit covers `calls`, which may be past. */
  affordableAt(calls: number): Promise<number>;
}

/**
 * A mailbox for records. It knows nothing of merging or of what to keep: `reconcile` decides that.
 * One pass runs at a time, and begins with `list`. An idle pass makes no other call.
 */
export interface Remote {
  /** What the engine remembers of a remote is filed under this, and dropped when the id goes. */
  id: string;
  /** For the user: "Browser sync", "Server". */
  label: string;
  /** Without one there is room for every head, and every tombstone is kept. */
  budget?: Budget;
  /** Asked before each `write` and `remove`. */
  pacer?: Pacer;
  /** How long a record stays after its replacement was written. */
  removalDelayMs: number;
  /** For a remote that cannot announce its changes. */
  pollEveryMs?: number;
  /** For a remote with room for pictures. Without it they travel by the catch-up. */
  pictures?: PictureShelf;

  nameOf(key: RecordKey): string | Promise<string>;
  /** Everything there is, or a rejection: never a part. */
  list(signal: AbortSignal): Promise<Listing>;
  /** Called only for names not seen before, up to six at once. The engine validates the record. */
  read(name: string, signal: AbortSignal): Promise<Reading>;
  /**
   * Gets all records at once if there is a budget, and up to 100 otherwise. It overwrites, and
   * what was written before a failure may stay. A remote that lists `others` writes those in the same call.
   */
  write(
    records: NoteRecord[],
    signal: AbortSignal,
    others?: Record<string, unknown>,
  ): Promise<void>;
  /** Is never called with nothing to remove. A name that is gone already is no error. */
  remove(names: string[], signal: AbortSignal, otherKeys?: string[]): Promise<void>;
  /** Runs after the notes, if the remote carries settings. Gives the time to try again, if any. */
  syncSettings?(urgent: boolean): Promise<number | undefined>;
}

/** Any other error from a remote is retried too, after a growing pause. */
export class RemoteError extends Error {
  override name = 'RemoteError';

  constructor(
    message: string,
    readonly advice: {
      /** The remote asked not to be called for this long. Even "Sync now" waits. */
      retryAfterMs?: number;
      /** Retrying cannot help, and might lock an account. Only "Sync now" tries again. */
      needsUser?: boolean;
      /** The password has changed, or the remote cannot check it just now. Retries are rare. */
      loginRefused?: boolean;
    } = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
