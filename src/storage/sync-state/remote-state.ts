import type { Store } from '../db/store';
import { syncReportsSlot } from './sync-report';

// What the worker remembers of a remote's contents. It can be large, and no page needs to hear of it.

const keyOf = (remote: string) => `sync.memory.${remote}`;

export function readSyncMemory({ db }: Store, remote: string): Promise<unknown> {
  return db.get('state', keyOf(remote));
}

export async function keepSyncMemory({ db }: Store, remote: string, memory: unknown) {
  await db.put('state', memory, keyOf(remote));
}

export async function forgetRemote(store: Store, remote: string): Promise<void> {
  await store.db.delete('state', keyOf(remote));
  await syncReportsSlot.update(store, (reports) =>
    Object.fromEntries(Object.entries(reports).filter(([id]) => id !== remote)),
  );
}
