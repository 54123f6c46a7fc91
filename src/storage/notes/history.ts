import type { Head, HistoryKey, KeepReason, WriteTransaction } from '../db/schema';
import type { Store } from '../db/store';
import { storedRecovery, type RecoveryState } from '../db/recovery-state';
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
  if (!recovery) return;
  const onOffer = new Set(recovery.offered.map(([note]) => note));
  const thin = async (note: string) => {
    if (onOffer.has(note)) return;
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
