import type { Store } from '../storage/db/store';
import { allSummaries } from '../storage/notes/summaries';
import { readTotals } from '../storage/notes/totals';
import { reasonLeftBehind, syncReports } from './sync-status';

/** What this device holds and the reports do not show as being on its way. */
export interface LeftBehind {
  /** How many notes have no room until another device asks for them. */
  unasked: number;
  /** Notes that a later release has written, most recently changed first. */
  needUpdate: { id: string; title: string }[];
  /** Notes have changed since the browser's last report, so it cannot vouch for all of them. */
  changedSince: boolean;
}

export async function readLeftBehind(store: Store): Promise<LeftBehind> {
  const isAnyBehind = syncReports.value.every(({ behind }) => behind > 0);
  const [{ serial }, summaries] = await Promise.all([
    readTotals(store),
    isAnyBehind ? allSummaries(store) : [],
  ]);
  const behind = summaries.filter(({ id, stamp }) => reasonLeftBehind(id, stamp));
  const needUpdate = behind
    .filter(({ id, stamp }) => reasonLeftBehind(id, stamp) === 'newer-format')
    .sort((a, b) => b.modified - a.modified);
  return {
    unasked: behind.length - needUpdate.length,
    needUpdate,
    changedSince: serial > (syncReports.value[0]?.serial ?? 0),
  };
}
