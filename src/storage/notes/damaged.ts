import type { DamagedEntry } from '../db/schema';
import type { Store } from '../db/store';

/** The records that were set aside after the one numbered `after`, and the last one's number. */
export async function damagedSince(
  { db }: Store,
  after = 0,
): Promise<{ entries: DamagedEntry[]; last: number }> {
  const { store } = db.transaction('damaged');
  const range = IDBKeyRange.lowerBound(after, true);
  const [entries, keys] = await Promise.all([store.getAll(range), store.getAllKeys(range)]);
  return { entries, last: keys.at(-1) ?? after };
}

export const countDamaged = ({ db }: Store): Promise<number> => db.count('damaged');
