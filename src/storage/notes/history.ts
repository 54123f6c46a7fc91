import type { Head, HistoryKey, KeepReason, WriteTransaction } from '../db/schema';
import type { Store } from '../db/store';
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

/** A head is kept when it ended a spell of writing, and now and then during a long one. */
export function checkpointIsDue({ storedAt, keptAt }: Head, now: number): boolean {
  return now - storedAt >= PAUSE_MS || now - keptAt >= LONGEST_GAP_MS;
}

export const historyRange = (note: string) => IDBKeyRange.bound([note], [note, []]);

export async function addToHistory(
  transaction: WriteTransaction,
  kept: readonly KeptText[],
  now: number,
): Promise<void> {
  const history = transaction.objectStore('history');
  await Promise.all(
    kept.map(({ note, time, serial, reason, text }) =>
      history.put(text, [note, time, serial, reason, text.length]),
    ),
  );
  const thin = async (note: string) => {
    const keys = await history.getAllKeys(historyRange(note));
    await Promise.all(thinnedOut(keys, now).map((key) => history.delete(key)));
  };
  await Promise.all([...new Set(kept.map(({ note }) => note))].map(thin));
}

/** A note's earlier versions, newest first. */
export async function listHistory({ db }: Store, note: string): Promise<HistoryKey[]> {
  return (await db.getAllKeys('history', historyRange(note))).reverse();
}

export async function readHistoryText({ db }: Store, key: HistoryKey): Promise<string> {
  const text = await db.get('history', key);
  if (typeof text !== 'string') throw new Error('That version is no longer in history.');
  return text;
}
