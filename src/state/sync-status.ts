import { shallowRef } from 'vue';
import { send } from '../browser/messages';
import { syncNow } from '../browser/sync-messages';
import { onStoreChange, type Store } from '../storage/db/store';
import { syncStateIn, staysBehind, storedSyncReports } from '../storage/sync-state/sync-report';
import type { NoteSyncState, SyncReport } from '../storage/sync-state/sync-report';
import { report } from './notices';

export type { NoteSyncState, SyncReport };

/** One for each remote, the browser's first. Empty until `followSync` has read them. */
export const syncReports = shallowRef<SyncReport[]>([]);

/** Keeps `syncReports` current while the page is in sight. Call once. */
export function followSync(store: Store): void {
  let stale = true;
  async function refresh() {
    if (!stale || document.hidden) return;
    stale = false;
    try {
      const { browser, ...others } = await storedSyncReports.read(store);
      syncReports.value = [browser, ...Object.values(others)].flatMap((it) =>
        it?.exceptions ? it : [],
      );
    } catch (error) {
      report('The state of sync could not be read')(error);
    }
  }
  onStoreChange(({ stateKey }) => {
    stale ||= stateKey === storedSyncReports.key;
    void refresh();
  });
  document.addEventListener('visibilitychange', refresh);
  void refresh();
}

/** Why no remote has or is getting this head, if that is so. */
export function reasonLeftBehind(id: string, stamp: number): NoteSyncState | undefined {
  const states = syncReports.value.map((it) => syncStateIn(it, id, stamp));
  return states.every(staysBehind) ? states[0] : undefined;
}

const BRIEF_REASONS: Partial<Record<NoteSyncState, string>> = {
  'no-room': 'no room',
  'too-large': 'too large',
  'newer-format': 'update Flyleaf',
};

/** The words of the `Sync status`. The stamp is absent while saving, and 0 for an untouched note. */
export function syncStatusOf(id: string, stamp?: number): string {
  const all = syncReports.value.map((it) => ({
    ...it,
    state: stamp ? syncStateIn(it, id, stamp) : 'pending',
  }));
  const failed = all.find(({ failure }) => failure);
  const sent = all.find(({ state }) => state === 'sent');
  const aside = failed ? ` · ${failed.label} failed` : '';
  if (stamp === 0) return `Sync pending${aside || ': nothing written yet'}`;
  if (all.length === 0 || all.some(({ state, failure }) => state === 'pending' && !failure)) {
    return `Sync pending${aside}`;
  }
  if (sent) return `Sent to sync${aside || (sent === all[0] ? '' : ` · ${sent.label} only`)}`;
  const reason = stamp && reasonLeftBehind(id, stamp);
  return reason ? `Not in sync: ${BRIEF_REASONS[reason]}` : 'Sync failed';
}

export const runSync = () => send(syncNow, undefined).catch(report('Sync could not be started'));
