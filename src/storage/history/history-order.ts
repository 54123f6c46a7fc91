import type { HistoryKey } from '../db/schema';

const serialOf = (key?: HistoryKey) => key?.[2];

/**
 * One note's versions, oldest first. The database sorts them by time, which a wrong clock upsets,
 * so this goes by their serials. A checkpoint is the exception: it holds the text from before its
 * batch, but is numbered right after the other versions that the batch kept.
 */
export function oldestFirst(keys: readonly HistoryKey[]): HistoryKey[] {
  const ordered: HistoryKey[] = [];
  for (const key of keys.toSorted((a, b) => a[2] - b[2])) {
    const [, , serial, reason] = key;
    let passed = 0;
    while (reason === 'checkpoint' && serialOf(ordered.at(-1 - passed)) === serial - 1 - passed) {
      passed++;
    }
    ordered.splice(ordered.length - passed, 0, key);
  }
  return ordered;
}
