import { readCache } from './local-cache';

export const SNAPSHOT_CACHE = 'snapshot';
/** Keys typed before the editor took over, under one such key for each tab. */
export const EARLY_KEYS_CACHE = 'early-keys:';

/** The first paint must never show a note that has been deleted. */
export function forgetSnapshotsOf(ids: readonly string[]): void {
  const { id } = readCache(SNAPSHOT_CACHE);
  if (ids.some((gone) => gone === id)) localStorage.removeItem(SNAPSHOT_CACHE);
}
