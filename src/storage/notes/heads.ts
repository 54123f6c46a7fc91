import { changeNotes } from '../edits/change-notes';
import { inspectHead, wholeHeadsBetween } from './inspect-head';
import type { Head } from '../db/schema';
import type { Store } from '../db/store';

const HEADS_A_PAGE = 500;

/** The whole heads among `ids`, tombstones included. Damaged ones are set aside and named. */
export async function readHeads(store: Store, ids: readonly string[]): Promise<Head[]> {
  const found = await Promise.all(ids.map((id) => inspectHead(store, id)));
  const damaged = ids.filter((_, index) => found[index]?.damage);
  if (damaged.length > 0) {
    // Not awaited, as the caller may hold the lock. The next reader tries again.
    changeNotes(store, (batch) => Promise.all(damaged.map((id) => batch.head(id)))).catch(
      console.error,
    );
  }
  return found.flatMap(({ head }) => head ?? []);
}

/** Of live and deleted notes alike, in the order of the `heads` store. */
export const allNoteIds = ({ db }: Store): Promise<string[]> => db.getAllKeys('heads');

/** Every head, a page at a time. */
export async function* headPages(store: Store): AsyncGenerator<Head[]> {
  const ids = await allNoteIds(store);
  for (let start = 0; start < ids.length; start += HEADS_A_PAGE) {
    const page = ids.slice(start, start + HEADS_A_PAGE);
    yield (await wholeHeadsBetween(store, page[0], page.at(-1))) ?? (await readHeads(store, page));
  }
}
