import { counted } from '../../../base/counted';
import type { Summary } from '../../../notes/summary';
import { UNTITLED } from '../../../notes/syntax/title-key';
import type { Notebook } from '../../../state/notebook';
import { readSummaries } from '../../../storage/notes/summaries';

/** The live notes that an action is for. There is at least one. */
export type Chosen = [Summary, ...Summary[]];

export const idsOf = (notes: readonly Summary[]) => notes.map(({ id }) => id);

/** With the latest keys in them, and in the order of the list. */
export async function readChosen(notebook: Notebook, ids: string[]): Promise<Chosen> {
  await notebook.open.saver.settle();
  const places = new Map(notebook.search.rows.value.map(({ id }, place) => [id, place]));
  const [first, ...rest] = (await readSummaries(notebook.store, ids)).sort(
    (a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0),
  );
  if (!first) throw new Error('this note has no text yet, or has been deleted');
  return [first, ...rest];
}

/** How a notice calls `count` of them. */
export const called = (notes: Chosen, count = notes.length): string =>
  notes.length === 1 ? `“${notes[0].title || UNTITLED}”` : counted(count, 'note');
