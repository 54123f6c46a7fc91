import type { Ledger } from '../storage/sync-state/records';
import type { Store } from '../storage/db/store';
import type { SyncReport } from '../storage/sync-state/sync-report';
import type { RemoteState } from './remote-state';
import type { Remote } from './remote';

/** What every step of one pass over one remote works with. */
export interface Pass {
  store: Store;
  remote: Remote;
  remoteState: RemoteState;
  signal: AbortSignal;
  lastReport: SyncReport;
  /** The heads as they are now. `serial` is no higher than they account for. */
  heads(): Promise<{ serial: number; ledger: Ledger }>;
  /** May draw on the reserve of calls. */
  urgent: boolean;
  /** The user asked for it. It reads again what could not be read, and takes a turn at once. */
  manual: boolean;
  onProgress(done: number, total: number): Promise<void>;
}

const BATCH_RECORDS = 100;
const BATCH_BYTES = 8 * 1024 * 1024;

/** Works through records a transaction's worth at a time, and reports progress on a long job. */
export async function eachBatch<Item extends { size?: number }>(
  pass: Pass,
  items: readonly Item[],
  work: (batch: Item[]) => Promise<void>,
): Promise<void> {
  for (let done = 0; done < items.length;) {
    pass.signal.throwIfAborted();
    let bytes = 0;
    const batch = items
      .slice(done, done + BATCH_RECORDS)
      .filter(({ size = 0 }, index) => (bytes += size) <= BATCH_BYTES || index === 0);
    if (batch.length < items.length) await pass.onProgress(done, items.length);
    await work(batch);
    done += batch.length;
  }
}
