// Apart from `summaries.ts`, which is in the start-up bundle.
import { sortKeysOf } from '../../notes/search/sort-keys';
import type { Summary } from '../../notes/summary';
import type { Store } from '../db/store';
import { isSummary } from './summaries';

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
