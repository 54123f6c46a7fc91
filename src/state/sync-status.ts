import { computed, shallowRef } from 'vue';
import { send } from '../browser/messages';
import { renameDevice, syncNow } from '../browser/sync-messages';
import { onStoreChange, type Store } from '../storage/db/store';
import type { PictureDelay } from '../storage/sync-state/picture-report';
import {
  otherDevicesWith,
  staysBehind,
  storedSyncReports,
  syncStateIn,
  type SyncReport,
} from '../storage/sync-state/sync-report';
import { report } from './notices';

export type * from '../storage/sync-state/catch-up-report';
export { LONGEST_DEVICE_NAME } from '../storage/sync-state/catch-up-report';
export type { PictureDelay, SyncReport };

/** One for each remote, the browser's first. Empty until `followSync` has read them. */
export const syncReports = shallowRef<SyncReport[]>([]);

/** The other devices, and what is on its way. Absent until the browser's sync has had a pass. */
export const catchUp = computed(() => syncReports.value[0]?.catchUp);

/** Keeps `syncReports` current while the page is in sight. Call once; it resolves when read. */
export function followSync(store: Store): Promise<void> {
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
  return refresh();
}

type ReasonLeftBehind = 'no-room' | 'too-large' | 'newer-format';

/** Why no remote has or is getting this head, if that is so. */
export function reasonLeftBehind(id: string, stamp: number): ReasonLeftBehind | undefined {
  const states = syncReports.value.map((it) => syncStateIn(it, id, stamp));
  if (!states.every(staysBehind)) return undefined;
  return states.includes('newer-format') ? 'newer-format' : states[0];
}

/** Where a note stands with all remotes together. */
export interface NoteStatus {
  code: 'unwritten' | 'pending' | 'sent' | 'failed' | ReasonLeftBehind;
  /** How many other devices have confirmed this version. */
  otherDevices?: number;
  /** The label of the remote that has the note, if the browser's sync does not. */
  onlyIn?: string;
  /** The text is sent, and some picture is on this device only. */
  pictures?: PictureDelay;
  /** The label of a remote whose last pass failed. */
  failing?: string;
}

/** Nothing if any remote has got the note's pictures across. A stale report cannot vouch for that. */
function delayOfPictures(id: string, stamp: number): PictureDelay | undefined {
  const all = syncReports.value;
  const delays = all.filter(({ serial }) => stamp <= serial).map((it) => it.pictures?.delayed[id]);
  if (delays.includes(undefined)) return undefined;
  return all.length > 1 && delays[0] === 'too-large' ? 'to-follow' : delays[0];
}

/** The stamp is absent while saving, and 0 for an untouched note. */
export function syncStatusOf(id: string, stamp?: number): NoteStatus {
  const all = syncReports.value.map((it) => ({
    ...it,
    state: stamp ? syncStateIn(it, id, stamp) : 'pending',
  }));
  const [browser] = all;
  const failing = all.find(({ failure }) => failure)?.label;
  const working = all.filter(({ failure }) => !failure).map(({ state }) => state);
  if (stamp === 0) return { code: 'unwritten', failing };
  if (!browser || working.includes('pending')) return { code: 'pending', failing };
  if (!stamp) return { code: 'failed', failing };

  const sent = all.find(({ state }) => state === 'sent');
  const rest = { pictures: delayOfPictures(id, stamp), failing };
  if (sent && sent !== browser) return { code: 'sent', onlyIn: sent.label, ...rest };
  if (sent) return { code: 'sent', otherDevices: otherDevicesWith(sent, id, stamp), ...rest };
  if (working.includes('queued')) return { code: 'pending', failing };
  return { code: reasonLeftBehind(id, stamp) ?? 'failed', failing };
}

export const runSync = () => send(syncNow, undefined).catch(report('Sync could not be started'));

export const saveDeviceName = (id: string, name: string) => send(renameDevice, { id, name });
