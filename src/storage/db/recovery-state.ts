import type { HistoryKey } from './schema';
import { storedValue } from './stored-value';

export interface RecoveryState {
  /** The versions on offer, whose notes' history is not thinned. Empty once it is answered. */
  offered: HistoryKey[];
}

/**
 * Release 1 could erase text by itself, and its history is searched for that once. The value is
 * absent until then, and no history is thinned. A database that a later release creates starts
 * with nothing on offer.
 */
export const storedRecovery = storedValue<RecoveryState | undefined>('recovery', undefined);

export const NOTHING_OFFERED: RecoveryState = { offered: [] };
