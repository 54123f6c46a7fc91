import * as v from 'valibot';
import type { Store } from '../../storage/db/store';
import { keepShelfMemory, readShelfMemory } from '../../storage/sync-state/remote-state';

const FORMAT = 1;
const FIRST_PAUSE_MS = 5 * 60_000;
const LONGEST_PAUSE_MS = 24 * 3_600_000;

const Memo = v.object({
  /** The revision of the file that is taken to be sound, and the one that was found not to be. */
  sound: v.optional(v.string()),
  damaged: v.optional(v.string()),
  /** How often a damaged file has been replaced since this device first missed the picture. */
  replaced: v.optional(v.number()),
  /** When this device first found that it lacks the picture. */
  missedAt: v.optional(v.number()),
  /** The tries since all was last well with this picture, and when the last of them ended. */
  tries: v.optional(v.number()),
  triedAt: v.optional(v.number()),
  /** Why the last try failed. `general`: other pictures would probably fare no better. */
  problem: v.optional(v.object({ message: v.string(), general: v.boolean() })),
});

/** What is remembered of one picture's file. Losing it costs a transfer at most. */
export type Memo = v.InferOutput<typeof Memo>;

const Stored = v.object({ format: v.literal(FORMAT), memos: v.record(v.string(), Memo) });

export async function loadMemos(store: Store, remote: string) {
  const parsed = v.safeParse(Stored, await readShelfMemory(store, remote), { abortEarly: true });
  const memos: Record<string, Memo> = parsed.success ? parsed.output.memos : {};
  let saved = JSON.stringify(memos);
  async function save(next: Record<string, Memo>) {
    const json = JSON.stringify(next);
    if (json !== saved) await keepShelfMemory(store, remote, { format: FORMAT, memos: next });
    saved = json;
  }
  return { memos, save };
}

/** A try that did not settle the matter is repeated once, and then after ever longer pauses. */
export function mayTry({ tries = 0, triedAt = 0 }: Memo, now: number): boolean {
  const pause = tries < 2 ? 0 : Math.min(FIRST_PAUSE_MS * 2 ** (tries - 2), LONGEST_PAUSE_MS);
  return triedAt > now || now - triedAt >= pause;
}
