import { storedValue } from './stored-value';

/** Local to this device, like the folder that the backups are in. */
export interface BackupState {
  enabled: boolean;
  /** When backups were first turned on. Older files are from an earlier install, and stay. */
  since?: number;
  /** The last backup that worked. `serial` is the store's, which rises with every change. */
  last?: {
    time: number;
    serial: number;
    /** The pictures that it had to do without: their files, and a sentence for the user. */
    lacks?: { files: string[]; words: string };
  };
  /** Cleared by the next backup that works. */
  failure?: {
    time: number;
    cause: string;
    /** The user cancelled the download, so the next backup waits for a click. */
    cancelled?: boolean;
    /** A new tab has said so, which for a cancelled backup it does only once. */
    explained?: boolean;
  };
  /** Backups in a row whose tab closed before they ended. */
  unfinished?: number;
  /** The user has had the one reminder, or has shown that they need none. */
  reminded?: boolean;
}

export const storedBackupState = storedValue<BackupState>('backup', { enabled: false });

const MANY_NOTES = 25;
const RETRY_MS = 60 * 60_000;
const dayOf = (time: number) => new Date(time).toDateString();

/** `hasGained`: a picture that the last backup lacks has arrived since. */
export function backupIsDue(
  { enabled, last, failure }: BackupState,
  { serial, count, hasGained = false }: { serial: number; count: number; hasGained?: boolean },
  now: number,
): boolean {
  // Backups of an emptied notebook would push out the ones that can still refill it.
  if (!enabled || count === 0) return false;
  if (failure) return !failure.cancelled && Math.abs(now - failure.time) >= RETRY_MS;
  return !last || ((last.serial !== serial || hasGained) && dayOf(last.time) !== dayOf(now));
}

export function reminderIsDue({ enabled, reminded }: BackupState, count: number): boolean {
  return !enabled && !reminded && count >= MANY_NOTES;
}
