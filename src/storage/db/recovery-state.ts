import { storedValue } from './stored-value';

/** How far the search for text that release 1 erased has got, and what it found. */
export interface RecoveryState {
  /** The last serial given when the search began. Later versions are not release 1's doing. */
  lastSerial: number;
  /** While the search is under way: it has done the notes up to this id. */
  searchedTo?: string;
  /** The notes that have text on offer. Empty once the offer is answered. */
  offered: string[];
}

/** Absent in a database that release 1 left, until the search begins. */
export const storedRecovery = storedValue<RecoveryState | undefined>('recovery', undefined);

export const NOTHING_OFFERED: RecoveryState = { lastSerial: 0, offered: [] };

export const isSearched = (state?: RecoveryState): state is RecoveryState =>
  state !== undefined && state.searchedTo === undefined;

/** History may hold the only copy of erased text, so it stays whole until the user has seen it. */
export const mayThin = (state: RecoveryState | undefined, note: string): boolean =>
  isSearched(state) && !state.offered.includes(note);
