import type { Store } from '../db/store';

export const mergeNoticeKey = (note: string) => `merged:${note}`;

/** True once after each merge of the note. */
export async function takeMergeNotice({ db }: Store, note: string): Promise<boolean> {
  const merged = (await db.getKey('state', mergeNoticeKey(note))) !== undefined;
  if (merged) await db.delete('state', mergeNoticeKey(note));
  return merged;
}
