import { hashRecord, type NoteRecord } from '../../notes/crdt/record';
import { readRecord, type Ledger } from '../../storage/sync-state/records';
import { parcelOf, recordIn } from './format/chunks';
import type { OpenState } from './open-state';
import { tryToRead } from './pictures/failures';
import { pictureIn } from './pictures/parcels';
import { PARCEL_LIFE_MS, since, without } from './state';

// A record that takes several turns would never arrive if each edit started it afresh. So its
// sender keeps a copy, and finishes that version before it starts on a later one.

const MOST_COPIES = 8;
/** The card that names a copy as unfinished may still be on its way. */
const UNNAMED_COPIES_A_NOTE = 2;

function dropCopy(open: OpenState, parcel: string): void {
  open.setBytes(parcel, undefined);
  open.state.outgoing = without(open.state.outgoing, [parcel]);
}

/** Call when a turn carries only a part of what a device lacks of this record. */
export function keepCopy(open: OpenState, record: NoteRecord): void {
  const parcel = parcelOf(record);
  const now = open.store.now();
  const kept = open.state.outgoing[parcel];
  if (!kept) open.setBytes(parcel, record.bytes);
  open.state.outgoing[parcel] = { size: record.bytes.length, since: kept?.since ?? now, at: now };
}

/** The bytes of a head, a copy or a picture. Undefined if they have gone or are damaged. */
export async function loadParcel(open: OpenState, parcel: string) {
  const file = pictureIn(parcel);
  if (!file) return loadRecord(open, parcel);
  const bytes = await tryToRead(open, file);
  return bytes && { bytes };
}

async function loadRecord(open: OpenState, parcel: string): Promise<NoteRecord | undefined> {
  const key = recordIn(parcel);
  if (!key) return undefined;
  if (!open.state.outgoing[parcel]) return readRecord(open.store, key);
  const bytes = await open.readBytes(parcel);
  if (bytes && key.hash === (await hashRecord(key.id, bytes))) return { ...key, bytes };
  dropCopy(open, parcel);
  return undefined;
}

/** `unfinished` holds the parcels that cards name as such. */
export function pruneCopies(open: OpenState, ledger: Ledger, unfinished: Set<string>): void {
  const now = open.store.now();
  const unnamed = new Map<string, number>();
  const copies = Object.entries(open.state.outgoing).sort(([, a], [, b]) => b.at - a.at);
  let kept = 0;
  for (const [parcel, { at }] of copies) {
    const id = recordIn(parcel)?.id ?? '';
    const named = unfinished.has(parcel);
    if (!named) unnamed.set(id, (unnamed.get(id) ?? 0) + 1);
    const isSpare =
      !named && (kept >= MOST_COPIES || (unnamed.get(id) ?? 0) > UNNAMED_COPIES_A_NOTE);
    const isStale = now - since(at, now) >= PARCEL_LIFE_MS;
    if (isSpare || isStale || ledger.get(id)?.deleted !== false) dropCopy(open, parcel);
    else kept++;
  }
}

export function dropCopies(open: OpenState): void {
  for (const parcel of Object.keys(open.state.outgoing)) dropCopy(open, parcel);
}
