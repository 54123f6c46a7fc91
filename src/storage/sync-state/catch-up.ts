import type { Bytes } from '../../base/digest';
import type { Store } from '../db/store';
import { storedValue } from '../db/stored-value';

// What the worker keeps for the catch-up: one row of state, and beside it the bytes of the parcels
// that are under way. No page needs to hear of either.

const STATE_KEY = 'sync.catch-up';
const BYTES_PREFIX = 'sync.parcel.';

/** Names that the user has given: this device's own, and those of others by their id. */
export const storedDeviceNames = storedValue<{ own?: string; others: Record<string, string> }>(
  'sync.names',
  { others: {} },
);

export const readCatchUp = ({ db }: Store): Promise<unknown> => db.get('state', STATE_KEY);

export async function readParcelBytes({ db }: Store, name: string): Promise<Bytes | undefined> {
  const bytes = await db.get('state', BYTES_PREFIX + name);
  return ArrayBuffer.isView(bytes) ? (bytes as Bytes) : undefined;
}

/** Writes the state together with the bytes that it speaks of. Undefined bytes are deleted. */
export async function keepCatchUp(
  { db }: Store,
  state: unknown,
  bytesByName: Map<string, Bytes | undefined>,
): Promise<void> {
  const { store, done } = db.transaction('state', 'readwrite');
  const requests = [...bytesByName].map(([name, bytes]) =>
    bytes ? store.put(bytes, BYTES_PREFIX + name) : store.delete(BYTES_PREFIX + name),
  );
  await Promise.all([...requests, store.put(state, STATE_KEY), done]);
}

export async function forgetCatchUp({ db }: Store): Promise<void> {
  await db.delete('state', IDBKeyRange.bound(BYTES_PREFIX, `${BYTES_PREFIX}\uffff`));
  await db.delete('state', STATE_KEY);
}
