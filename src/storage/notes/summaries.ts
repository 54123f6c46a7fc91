import { ARCHIVED_GROUP } from '../../notes/search/sort-keys';
import type { NoteOrder } from '../../notes/search/sort-orders';
import type { Summary } from '../../notes/summary';
import type { Store } from '../db/store';

export function isSummary(found: Summary): boolean {
  const { title, excerpt, modified, tags, keys } = found;
  const texts = [title, excerpt, keys?.changed, keys?.created, keys?.title];
  const hasTexts = texts.every((text) => typeof text === 'string');
  return hasTexts && Number.isFinite(modified) && Array.isArray(tags);
}

export async function firstSummaries({ db }: Store, order: NoteOrder, count: number) {
  return (await db.getAllFromIndex('summaries', order, null, count)).filter(isSummary);
}

export const countArchived = ({ db }: Store): Promise<number> =>
  db.countFromIndex('summaries', 'changed', IDBKeyRange.lowerBound(ARCHIVED_GROUP));

/** Every live note, in no useful order. */
export async function allSummaries({ db }: Store): Promise<Summary[]> {
  return (await db.getAll('summaries')).filter(isSummary);
}

/** Those of the given notes that are live. */
export async function readSummaries({ db }: Store, ids: readonly string[]): Promise<Summary[]> {
  const { store } = db.transaction('summaries');
  const found = await Promise.all(ids.map((id) => store.get(id)));
  return found.filter((summary): summary is Summary => !!summary && isSummary(summary));
}
