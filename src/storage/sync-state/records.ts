import { checkVersion } from '../../notes/crdt/check-version';
import { hashRecord, sealRecord, type NoteRecord } from '../../notes/crdt/record';
import { EMPTY_VERSION } from '../../notes/crdt/version';
import { readHeads } from '../notes/heads';
import type { Head, LedgerEntry } from '../db/schema';
import type { Store } from '../db/store';
import { readTotals } from '../notes/totals';

/** Every head without its body, by note. */
export type Ledger = Map<string, LedgerEntry>;

export type SealedEntry = Required<LedgerEntry>;

export function isSealed(entry: LedgerEntry): entry is SealedEntry {
  return typeof entry.hash === 'string' && Number.isSafeInteger(entry.size);
}

function isWhole({ stamp, rank, vector, deleted }: LedgerEntry): boolean {
  return Number.isSafeInteger(stamp) && checkVersion({ ...EMPTY_VERSION, rank, vector, deleted });
}

/** A damaged entry reads as unsealed, so that sealing writes it again from its head. */
async function readLedger({ db }: Store): Promise<Ledger> {
  const blank = (id: string) => ({ id, stamp: 0, rank: 0, vector: {}, deleted: false });
  const entries = await db.getAll('ledger');
  return new Map(entries.map((entry) => [entry.id, isWhole(entry) ? entry : blank(entry.id)]));
}

/** Gives the ledger, reading it again only when a head has changed since the last call. */
export function ledgerReader(store: Store) {
  let last: { serial: number; ledger: Ledger } | undefined;
  return async () => {
    // In this order, a change between the two reads is looked at again rather than missed.
    const { serial } = await readTotals(store);
    if (last?.serial !== serial) last = { serial, ledger: await readLedger(store) };
    return last;
  };
}

async function seal({ id, stamp, version }: Head) {
  const record = await sealRecord(id, version);
  const { rank, vector, deleted } = version;
  const { hash, bytes } = record;
  return { record, entry: { id, stamp, rank, vector, deleted, hash, size: bytes.length } };
}

/** Gives these heads their bytes, if they have none yet, and brings `ledger` up to date. */
export function sealHeads(store: Store, ids: string[], ledger: Ledger): Promise<void> {
  async function sealIfBare(head: Head): Promise<{ entry: LedgerEntry; record?: NoteRecord }> {
    const entry = await store.db.get('ledger', head.id);
    // Since `ledger` was read, a remote's own bytes may have arrived, and those must stay.
    return entry && isWhole(entry) && isSealed(entry) ? { entry } : seal(head);
  }

  return store.lock(async () => {
    const sealed = await Promise.all((await readHeads(store, ids)).map(sealIfBare));
    const transaction = store.db.transaction(['ledger', 'records'], 'readwrite');
    const requests: Promise<unknown>[] = [transaction.done];
    for (const { entry, record } of sealed) {
      if (!record) continue;
      requests.push(transaction.objectStore('ledger').put(entry));
      requests.push(transaction.objectStore('records').put(record));
    }
    await Promise.all(requests);
    for (const id of ids) ledger.delete(id);
    for (const { entry } of sealed) ledger.set(entry.id, entry);
  });
}

/** A head's bytes. Undefined if the head has changed, or if they were damaged and need sealing anew. */
export async function readRecord(
  store: Store,
  { id, hash }: { id: string; hash: string },
): Promise<NoteRecord | undefined> {
  const bytes = (await store.db.get('records', id))?.bytes;
  if (ArrayBuffer.isView(bytes) && hash === (await hashRecord(id, bytes))) {
    return { id, hash, bytes };
  }
  await store.lock(async () => {
    const entry = await store.db.get('ledger', id);
    if (entry?.hash === hash) await store.db.put('ledger', { ...entry, hash: undefined });
  });
  return undefined;
}
