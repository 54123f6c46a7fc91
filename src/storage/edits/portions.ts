import type { Store } from '../db/store';
import type { Batch } from './batch';
import { changeNotes } from './change-notes';

export type OnProgress = (done: number, total: number) => void;

export interface Portioned<Result> {
  /** Of the portions that were stored. */
  results: Result[];
  /** What stopped it before the end. The portions before that stay. */
  failure?: { error: unknown };
}

/** Small enough that the page stays responsive, and typing gets the lock in between. */
const PORTION = { notes: 50, characters: 500_000 };

/** Changes many notes, a portion in each transaction. */
export async function inPortions<Item extends { id: string }, Result>(
  store: Store,
  items: readonly Item[],
  change: (batch: Batch, item: Item) => Promise<Result>,
  onProgress?: OnProgress,
): Promise<Portioned<Result>> {
  async function changePortion(batch: Batch, portion: Item[]): Promise<Result[]> {
    const heads = await Promise.all(portion.map(({ id }) => batch.head(id)));
    const made: Result[] = [];
    let characters = 0;
    for (const [index, item] of portion.entries()) {
      made.push(await change(batch, item));
      characters += heads[index]?.version.text.length ?? 0;
      if (characters > PORTION.characters) break;
    }
    return made;
  }

  const results: Result[] = [];
  try {
    while (results.length < items.length) {
      const portion = items.slice(results.length, results.length + PORTION.notes);
      results.push(...(await changeNotes(store, (batch) => changePortion(batch, portion))));
      onProgress?.(results.length, items.length);
    }
  } catch (error) {
    return { results, failure: { error } };
  }
  return { results };
}
