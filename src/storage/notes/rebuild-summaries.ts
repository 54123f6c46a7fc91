import { summarize, type Summary } from '../../notes/summary';
import { storedValue } from '../db/stored-value';
import type { Store } from '../db/store';
import { readHeads } from './heads';
import { SUMMARY_VERSION } from './summary-version';

interface Progress {
  version: number;
  /** While the rebuild is under way: summaries up to this id have that version. */
  rebuiltTo?: string;
}

const storedProgress = storedValue<Progress>('summaries', { version: 1 });

/** Announced with the notes whose summaries a rebuild has changed, though their heads are the same. */
export const REBUILD_KEY = storedProgress.key;

const NOTES_A_PAGE = 200;
/** Gives the database and the processor to a tab that is opening. */
const REST_MS = { first: 1000, between: 20 };

const sleep = (ms: number) => new Promise<unknown>((resolve) => setTimeout(resolve, ms));

/** Writes those that differ, and gives their ids. It takes no lock, so no edit waits for one. */
async function storePage({ db }: Store, fresh: Summary[], progress: Progress): Promise<string[]> {
  const transaction = db.transaction(['summaries', 'state'], 'readwrite');
  const summaries = transaction.objectStore('summaries');
  async function replace(summary: Summary): Promise<string[]> {
    const stored = await summaries.get(summary.id);
    // Otherwise the note has changed or gone since it was read, and its summary with it.
    const isOfSameHead = stored?.stamp === summary.stamp;
    if (!isOfSameHead || JSON.stringify(stored) === JSON.stringify(summary)) return [];
    await summaries.put(summary);
    return [summary.id];
  }
  const [changed] = await Promise.all([
    Promise.all(fresh.map(replace)),
    transaction.objectStore('state').put(progress, storedProgress.key),
    transaction.done,
  ]);
  return changed.flat();
}

/**
 * Makes the summaries again if another version made them, and announces those that change. The old
 * ones serve meanwhile. Each page is stored with its place, so a stopped worker goes on from there.
 * Heads and stamps stay as they are, so nothing is synced.
 */
export async function rebuildSummaries(store: Store, rest = sleep): Promise<void> {
  const stored = await storedProgress.read(store);
  let rebuiltTo = stored.version === SUMMARY_VERSION ? stored.rebuiltTo : '';
  for (let pause = REST_MS.first; rebuiltTo !== undefined; pause = REST_MS.between) {
    await rest(pause);
    const after = IDBKeyRange.lowerBound(rebuiltTo, true);
    const ids: string[] = await store.db.getAllKeys('summaries', after, NOTES_A_PAGE);
    const fresh = (await readHeads(store, ids))
      .filter(({ version }) => !version.deleted)
      .map(({ id, stamp, version }) => summarize(id, stamp, version));
    rebuiltTo = ids.length < NOTES_A_PAGE ? undefined : ids.at(-1);
    const changed = await storePage(store, fresh, { version: SUMMARY_VERSION, rebuiltTo });
    if (changed.length > 0) store.announce({ notes: changed, stateKey: REBUILD_KEY });
  }
}
