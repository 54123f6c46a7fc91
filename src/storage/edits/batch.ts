import type { Author } from '../../notes/crdt/edit';
import { newWriterId } from '../../notes/random-id';
import { rankAfter } from '../../notes/crdt/rank';
import type { NoteRecord } from '../../notes/crdt/record';
import { summarize, type Summary } from '../../notes/summary';
import type { Version } from '../../notes/crdt/version';
import { inspectHead, type Damage } from '../notes/inspect-head';
import { addToHistory, checkpointIsDue, type KeptText } from '../history/history';
import type { Head, KeepReason, TrashEntry, WriteTransaction } from '../db/schema';
import type { Store } from '../db/store';
import { abortIfOpen } from '../db/transactions';
import { markUsed } from '../pictures/unused';
import { recountTotals, storedTotals, TOTALS_KEY, type Totals } from '../notes/totals';

type Write = (transaction: WriteTransaction) => Promise<unknown>;

/** Not those of pictures: a batch would wait for a large one's write, and keys for the batch. */
// prettier-ignore
const NOTE_STORES = [
  'heads', 'summaries', 'ledger', 'records', 'pending', 'branches', 'history', 'trash', 'damaged',
  'state',
] as const;

/**
 * Changes gathered under the store's lock and written in one transaction. They wait in memory
 * because a transaction would close while a record is being compressed or hashed.
 */
export class Batch {
  private readonly heads = new Map<string, Promise<Head | undefined>>();
  private readonly changed = new Map<string, Head>();
  private readonly records = new Map<string, NoteRecord | undefined>();
  private readonly trash = new Map<string, TrashEntry | undefined>();
  private readonly kept: KeptText[] = [];
  private readonly writes: Write[] = [];
  private readonly announced = new Set<string>();

  private constructor(
    readonly store: Store,
    private totals: Totals,
    private writer: string,
  ) {}

  static async begin(store: Store): Promise<Batch> {
    const [totals, writer] = await Promise.all([storedTotals(store), store.readWriterId()]);
    const batch = new Batch(store, totals ?? (await recountTotals(store)), writer ?? '');
    // Without totals the database is new, and may have replaced one that this writer wrote in.
    if (!totals || !writer) await batch.renewWriter();
    return batch;
  }

  /** A reused counter claims to have seen text that it has not, which would delete that text. */
  private async renewWriter(): Promise<void> {
    this.writer = newWriterId(this.store.random);
    await this.store.keepWriterId(this.writer);
  }

  /** This browser's writer, with a rank above all seen. Only for edits on a stored head. */
  author(): Author {
    return { writer: this.writer, rank: rankAfter(this.totals.rank, this.store.now()) };
  }

  /** The head with this batch's changes. A damaged one is set aside, and reads as absent. */
  head(id: string): Promise<Head | undefined> {
    const head = this.heads.get(id) ?? this.load(id);
    this.heads.set(id, head);
    return head;
  }

  private async load(id: string): Promise<Head | undefined> {
    const { head, damage } = await inspectHead(this.store, id);
    if (!damage) return head;
    await this.renewWriter();
    if (await this.store.db.getKey('summaries', id)) this.totals.count--;
    this.totals.serial++;
    await this.setAside(id, damage);
    for (const name of ['heads', 'summaries', 'ledger', 'records'] as const) {
      this.write((transaction) => transaction.objectStore(name).delete(id));
    }
    return undefined;
  }

  private async setAside(note: string, damage: Damage): Promise<void> {
    const title = String((await this.store.db.get('summaries', note))?.title ?? '');
    const entry = { note, title, time: this.store.now(), ...damage };
    this.write((transaction) => transaction.objectStore('damaged').add(entry), note);
  }

  async trashed(id: string): Promise<TrashEntry | undefined> {
    return this.trash.has(id) ? this.trash.get(id) : this.store.db.get('trash', id);
  }

  /** Puts a version in the trash, or with none, takes the note out of it. */
  setTrash(id: string, version?: Version, deletedAt = this.store.now()): void {
    this.trash.set(id, version && { id, deletedAt, version });
    this.announced.add(id);
  }

  /** The sealed bytes of a head, if it has any yet. */
  async record(id: string): Promise<NoteRecord | undefined> {
    return this.records.has(id) ? this.records.get(id) : this.store.db.get('records', id);
  }

  /** Makes `version` the head. `record` is its bytes, when it came from a remote. */
  async put(id: string, version: Version, record?: NoteRecord): Promise<Head> {
    const previous = await this.head(id);
    const now = this.store.now();
    const wasLive = previous?.version.deleted === false;
    let keptAt = previous?.keptAt ?? now;
    if (wasLive && version.deleted) {
      this.setTrash(id, previous.version);
    } else if (wasLive && previous.version.text !== version.text) {
      if (checkpointIsDue(previous, now)) {
        const { text } = previous.version;
        const isKept = this.kept.some((kept) => kept.note === id && kept.text === text);
        if (!isKept) this.keep(id, text, 'checkpoint', previous.storedAt);
        keptAt = now;
      }
    } else if (!wasLive && !version.deleted && previous) {
      // An edit elsewhere can beat a deletion here, and lack words that only the trash has.
      const text = (await this.trashed(id))?.version.text ?? version.text;
      if (text !== version.text) this.keep(id, text, 'deletion');
      this.setTrash(id);
    }
    this.totals = {
      serial: this.totals.serial + 1,
      rank: Math.max(this.totals.rank, version.rank),
      count: this.totals.count + Number(!version.deleted) - Number(wasLive),
    };
    const head = { id, stamp: this.totals.serial, version, storedAt: now, keptAt };
    this.heads.set(id, Promise.resolve(head));
    this.changed.set(id, head);
    this.records.set(id, record);
    this.announced.add(id);
    return head;
  }

  /** Adds a text to the note's history. */
  keep(note: string, text: string, reason: KeepReason, time = this.store.now()): void {
    if (text) this.kept.push({ note, text, reason, time, serial: ++this.totals.serial });
  }

  /** Any other write that must stand or fall with the batch, and the note to announce for it. */
  write(write: Write, note?: string): void {
    this.writes.push(write);
    if (note) this.announced.add(note);
  }

  async commit(): Promise<void> {
    if (this.announced.size + this.writes.length + this.kept.length === 0) return;
    const { db, announce } = this.store;
    const transaction = db.transaction([...NOTE_STORES], 'readwrite');
    const requests: Promise<unknown>[] = [transaction.done];
    try {
      for (const request of this.requests(transaction)) requests.push(request);
      await Promise.all(requests);
    } catch (error) {
      // A request that throws at once leaves the transaction open, with half the batch in it.
      const ended = Promise.allSettled(requests);
      abortIfOpen(transaction);
      await ended;
      throw transaction.error ?? error;
    }
    if (this.announced.size > 0) announce({ notes: [...this.announced] });
  }

  private *requests(transaction: WriteTransaction): Generator<Promise<unknown>> {
    for (const write of this.writes) yield write(transaction);
    const pictures: string[][] = [];
    for (const head of this.changed.values()) {
      const { id, stamp, version } = head;
      const summary = version.deleted ? undefined : summarize(id, stamp, version);
      pictures.push(summary?.pictures?.targets ?? []);
      yield* headRequests(transaction, head, summary, this.records.get(id));
    }
    yield markUsed(transaction.objectStore('state'), pictures.flat());
    const trash = transaction.objectStore('trash');
    for (const [id, entry] of this.trash) yield entry ? trash.put(entry) : trash.delete(id);
    yield transaction.objectStore('state').put(this.totals, TOTALS_KEY);
    yield addToHistory(transaction, this.kept, this.store.now());
  }
}

function* headRequests(
  transaction: WriteTransaction,
  head: Head,
  summary?: Summary,
  record?: NoteRecord,
) {
  const { id, stamp, version } = head;
  const { rank, vector, deleted } = version;
  const sealed = record && { hash: record.hash, size: record.bytes.length };
  const summaries = transaction.objectStore('summaries');
  const records = transaction.objectStore('records');
  yield transaction.objectStore('heads').put(head);
  yield transaction.objectStore('ledger').put({ id, stamp, rank, vector, deleted, ...sealed });
  yield summary ? summaries.put(summary) : summaries.delete(id);
  yield record ? records.put(record) : records.delete(id);
}
