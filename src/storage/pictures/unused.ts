import { storedValue } from '../db/stored-value';

/** The pictures that nothing used when they were last looked for. */
export interface UnusedPictures {
  /** When they were last counted. */
  countedAt: number;
  /** By file name: for how many milliseconds it has been seen unused. */
  unusedFor: Record<string, number>;
}

export const storedUnused = storedValue<UnusedPictures>('unused-pictures', {
  countedAt: 0,
  unusedFor: {},
});

interface StateStore {
  get(key: string): Promise<unknown>;
  put(value: unknown, key: string): Promise<unknown>;
}

export const readUnused = async (state: Pick<StateStore, 'get'>): Promise<UnusedPictures> =>
  ((await state.get(storedUnused.key)) as UnusedPictures | undefined) ?? {
    countedAt: 0,
    unusedFor: {},
  };

/** Starts these pictures' 30 days afresh, in the transaction that adds or uses them. */
export async function markUsed(state: StateStore, files: readonly string[]): Promise<void> {
  if (files.length === 0) return;
  const unused = await readUnused(state);
  const marked = files.filter((file) => file in unused.unusedFor);
  for (const file of marked) delete unused.unusedFor[file];
  if (marked.length > 0) await state.put(unused, storedUnused.key);
}
