import { ARCHIVED_GROUP, sortKeysOf } from '../../notes/search/sort-keys';
import type { NoteOrder } from '../../notes/search/sort-orders';
import type { Summary } from '../../notes/summary';
import type { Store } from '../db/store';

function isSummary(found: Summary): boolean {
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

/**
 * The notes with this title, whatever its case: the pinned, then the last changed, and then, if
 * asked for, the archived.
 */
export async function summariesTitled(
  { db }: Store,
  title: string,
  { archived = false } = {},
): Promise<Summary[]> {
  const flags = [{ pinned: true }, {}, ...(archived ? [{ archived }] : [])];
  const groups = flags.map(async (flag) => {
    const key = sortKeysOf({ title, pinned: false, created: 0, modified: 0, ...flag }).title;
    const found = (await db.getAllFromIndex('summaries', 'title', key)).filter(isSummary);
    return found.sort((a, b) => b.modified - a.modified);
  });
  return (await Promise.all(groups)).flat();
}

export async function summariesLinkingTo({ db }: Store, titleKey: string): Promise<Summary[]> {
  return (await db.getAllFromIndex('summaries', 'links', titleKey)).filter(isSummary);
}
