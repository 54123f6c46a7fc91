import { changeNotes } from '../edits/change-notes';
import type { Store } from '../db/store';
import { allSummaries } from './summaries';

/** Summaries are derived, so a missing or damaged one is made again from its head. */
export function repairSummaries(store: Store): Promise<void> {
  return changeNotes(store, async (batch) => {
    const [ids, summaries] = await Promise.all([store.db.getAllKeys('heads'), allSummaries(store)]);
    const summarized = new Set(summaries.map(({ id }) => id));
    for (const id of ids.filter((other) => !summarized.has(other))) {
      const version = (await batch.head(id))?.version;
      if (version && !version.deleted) await batch.put(id, version, await batch.record(id));
    }
  });
}
