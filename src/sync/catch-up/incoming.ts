import { fromBase64, joinBytes, type Bytes } from '../../base/digest';
import type { NoteRecord } from '../../notes/crdt/record';
import type { Vector } from '../../notes/crdt/version';
import type { Ledger } from '../../storage/sync-state/records';
import { covers } from '../plan';
import { CHUNK_LENGTH, chunkCount } from '../remotes/area-format';
import { chunkName, parcelOf, recordIn, type Chunk } from './format/chunks';
import type { OpenState } from './open-state';
import { PARCEL_LIFE_MS, since, without, type CatchUpState } from './state';

// Parcels that arrive over several turns.

export const MOST_PARCELS = 32;

function weight({ parcel, spent, count }: { parcel: string; spent?: Vector; count: number }) {
  if (spent) return count;
  return Number.MAX_SAFE_INTEGER - (recordIn(parcel) ? 0 : 1);
}

/** In the order in which they are worth keeping: unfinished notes and pictures, large, recent. */
export const incomingParcels = ({ incoming }: CatchUpState) =>
  Object.entries(incoming)
    .map(([parcel, entry]) => ({ parcel, ...entry }))
    .sort((a, b) => weight(b) - weight(a) || b.at - a.at);

export const unfinishedRecords = (state: CatchUpState) =>
  incomingParcels(state).filter(({ parcel, spent }) => !spent && recordIn(parcel));

/** The chunks that this device need not be sent, besides those of its heads. */
export function incomingChunks(state: CatchUpState): string[] {
  return incomingParcels(state).flatMap(({ parcel, count, stored, spent }) => {
    const indexes = spent ? [...Array(count).keys()] : stored;
    return indexes.map((index) => chunkName({ parcel, index, count }));
  });
}

export function dropIncoming(open: OpenState, parcel: string): void {
  const { state } = open;
  const { count = 0, stored = [] } = state.incoming[parcel] ?? {};
  for (const index of stored) open.setBytes(chunkName({ parcel, index, count }), undefined);
  state.incoming = without(state.incoming, [parcel]);
}

/** Keeps others from sending a record again, for as long as our head covers `vector`. */
export function markSpent(open: OpenState, record: NoteRecord, vector: Vector): void {
  const [parcel, count] = [parcelOf(record), chunkCount(record.bytes.length)];
  dropIncoming(open, parcel);
  open.state.incoming[parcel] = { count, stored: [], at: open.store.now(), spent: vector };
}

/** Stores a chunk. If it completes its parcel, drops the chunks and gives the parcel's bytes. */
export async function addChunk(
  open: OpenState,
  chunk: Chunk,
  text: string,
): Promise<Bytes | undefined> {
  const { state, store } = open;
  const { parcel, index, count } = chunk;
  const bytes = fromBase64(text);
  if (!bytes || (index < count - 1 && text.length !== CHUNK_LENGTH)) return undefined;
  // A parcel has one length, so one of the two counts is wrong. The hash will tell which.
  if (state.incoming[parcel] && state.incoming[parcel].count !== count) dropIncoming(open, parcel);
  if (state.incoming[parcel]?.spent) return undefined;
  if (count === 1) return bytes;

  const entry = (state.incoming[parcel] ??= { count, stored: [], at: 0 });
  if (entry.stored.includes(index)) return undefined;
  entry.stored.push(index);
  entry.at = store.now();
  state.gained = true;
  open.setBytes(chunkName(chunk), bytes);
  if (entry.stored.length < count) return undefined;

  const parts: Bytes[] = [];
  for (let at = 0; at < count; at++) {
    const part = await open.readBytes(chunkName({ parcel, index: at, count }));
    if (part) parts.push(part);
  }
  dropIncoming(open, parcel);
  return joinBytes(parts);
}

/** Drops what has come some other way, has stopped coming, or is past the bound. */
export function pruneIncoming(open: OpenState, ledger: Ledger): void {
  const now = open.store.now();
  incomingParcels(open.state).forEach(({ parcel, at, spent }, place) => {
    const record = recordIn(parcel);
    const head = record && ledger.get(record.id);
    const isHead = head !== undefined && head.hash === record?.hash;
    const isMissed = spent && !covers(head ?? { vector: {} }, { vector: spent });
    const isStale = now - since(at, now) >= PARCEL_LIFE_MS;
    if (isHead || isMissed || isStale || place >= MOST_PARCELS) dropIncoming(open, parcel);
  });
}
