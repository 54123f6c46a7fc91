import type { Version } from '../../notes/crdt/version';
import { todaysNote } from '../../notes/today';
import type { Store } from '../db/store';
import { readCurrentHead } from '../edits/draft';
import { currentIdOf, readSeries } from './series';

/** The id of today's note, and its opening in case it has yet to be started. */
export async function findToday(store: Store): Promise<{ id: string; opening: Version }> {
  const { nameOf, opening } = await todaysNote(new Date(store.now()));
  const series = await readSeries(nameOf, (id) => readCurrentHead(store, id));
  return { id: await currentIdOf(series), opening };
}
