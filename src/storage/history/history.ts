import type { Head, HistoryKey, KeepReason, WriteTransaction } from '../db/schema';
import type { Store } from '../db/store';
import { mayThin, storedRecovery, type RecoveryState } from '../db/recovery-state';
import { oldestFirst } from './history-order';
import { thinnedOut } from './thinning';

export interface KeptText {
  note: string;
  text: string;
  reason: KeepReason;
  time: number;
  serial: number;
}

const PAUSE_MS = 5 * 60_000;
const LONGEST_GAP_MS = 15 * 60_000;

/**
 * A head is kept when it ended a spell of writing, and now and then during a long one. A clock that
 * was set back counts as a pause, or nothing would be kept until it had caught up.
 */
export function checkpointIsDue({ storedAt, keptAt }: Head, now: number): boolean {
  return Math.abs(now - storedAt) >= PAUSE_MS || Math.abs(now - keptAt) >= LONGEST_GAP_MS;
}

export const historyRange = (note: string) => IDBKeyRange.bound([note], [note, []]);

export async function addToHistory(
  transaction: WriteTransaction,
  kept: readonly KeptText[],
  now: number,
): Promise<void> {
  if (kept.length === 0) return;
  const history = transaction.objectStore('history');
  await Promise.all(
    kept.map(({ note, time, serial, reason, text }) =>
      history.put(text, [note, time, serial, reason, text.length]),
    ),
  );
  const recovery = (await transaction.objectStore('state').get(storedRecovery.key)) as
    RecoveryState | undefined;
  const thin = async (note: string) => {
    if (!mayThin(recovery, note)) return;
    const keys = oldestFirst(await history.getAllKeys(historyRange(note)));
    await Promise.all(thinnedOut(keys, now).map((key) => history.delete(key)));
  };
  await Promise.all([...new Set(kept.map(({ note }) => note))].map(thin));
}

/** A note's earlier versions, newest first. */
export async function listHistory({ db }: Store, note: string): Promise<HistoryKey[]> {
  return oldestFirst(await db.getAllKeys('history', historyRange(note))).reverse();
}

export async function readHistoryText({ db }: Store, key: HistoryKey): Promise<string> {
  const text = await db.get('history', key);
  if (typeof text !== 'string') throw new Error('That version is no longer in history.');
  return text;
}

/** A note's earlier versions with their texts, oldest first. */
export async function readHistory({ db }: Store, note: string) {
  const { store } = db.transaction('history');
  const range = historyRange(note);
  const [keys, texts] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
  const textOf = new Map(keys.map((key, index) => [key, texts[index]]));
  return oldestFirst(keys).flatMap((key) => {
    const text = textOf.get(key);
    return typeof text === 'string' ? [{ key, text }] : [];
  });
}

const KEYS_A_PAGE = 500;

/**
 * Of the next few notes after the id `after`, those that have a version from before a large
 * deletion. `last` is where to go on, and absent at the end. It reads no text.
 */
export async function notesWithDeletions({ db }: Store, after: string) {
  const keys = await db.getAllKeys('history', IDBKeyRange.lowerBound([after, []]), KEYS_A_PAGE);
  const last = keys.length < KEYS_A_PAGE ? undefined : keys.at(-1)?.[0];
  // The page may end within the last note's versions.
  const rest = last === undefined ? [] : await db.getAllKeys('history', historyRange(last));
  const deletions = [...keys, ...rest].filter(([, , , reason]) => reason === 'deletion');
  return { notes: [...new Set(deletions.map(([note]) => note))], last };
}
