import { readCache, writeCache } from './local-cache';

export const SNAPSHOT_CACHE = 'snapshot';
export const FRAME_CACHE = 'frame';
/** Keys typed before the editor took over, under one such key for each tab. */
export const EARLY_KEYS_CACHE = 'early-keys:';

/** The first paint must never show a note that has been deleted, nor its row. */
export function forgetSnapshotsOf(ids: readonly string[]): void {
  const { id } = readCache(SNAPSHOT_CACHE);
  if (ids.some((gone) => gone === id)) localStorage.removeItem(SNAPSHOT_CACHE);
  const frame = readCache(FRAME_CACHE);
  if (!Array.isArray(frame.rows)) return;
  const rows = frame.rows.filter((row) => !ids.includes(row?.id));
  if (rows.length < frame.rows.length) writeCache(FRAME_CACHE, { ...frame, rows });
}
