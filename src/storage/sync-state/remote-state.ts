import type { Store } from '../db/store';
import { storedSyncReports } from './sync-report';

// What the worker remembers of a remote's contents. It can be large, and no page needs to hear of it.

const keyOf = (remote: string) => `sync.memory.${remote}`;
const shelfKeyOf = (remote: string) => `sync.pictures.${remote}`;

export function readRemoteState({ db }: Store, remote: string): Promise<unknown> {
  return db.get('state', keyOf(remote));
}

export async function keepRemoteState({ db }: Store, remote: string, remoteState: unknown) {
  await db.put('state', remoteState, keyOf(remote));
}

export function readShelfMemory({ db }: Store, remote: string): Promise<unknown> {
  return db.get('state', shelfKeyOf(remote));
}

export async function keepShelfMemory({ db }: Store, remote: string, memory: unknown) {
  await db.put('state', memory, shelfKeyOf(remote));
}

export async function forgetRemote(store: Store, remote: string): Promise<void> {
  await store.db.delete('state', keyOf(remote));
  await store.db.delete('state', shelfKeyOf(remote));
  await storedSyncReports.update(store, (reports) =>
    Object.fromEntries(Object.entries(reports).filter(([id]) => id !== remote)),
  );
}
