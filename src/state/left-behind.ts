import { send } from '../browser/messages';
import { sendNote } from '../browser/sync-messages';
import type { Store } from '../storage/db/store';
import { allSummaries } from '../storage/notes/summaries';
import { reasonLeftBehind, syncReports, type NoteSyncState } from './sync-status';

export interface LeftBehind {
  id: string;
  title: string;
  reason: NoteSyncState;
}

export const sendLeftBehind = (id: string) => send(sendNote, { id });

/** The notes that are in no remote, most recently changed first. */
export async function listLeftBehind(store: Store): Promise<LeftBehind[]> {
  if (!syncReports.value.every(({ behind }) => behind > 0)) return [];
  return (await allSummaries(store))
    .sort((a, b) => b.modified - a.modified)
    .flatMap(({ id, stamp, title }) => {
      const reason = reasonLeftBehind(id, stamp);
      return reason ? [{ id, title, reason }] : [];
    });
}
