import type { Store } from '../db/store';

/** The row of `state` that lists the lines which merges kept twice in a note. */
export const mergeNoticeKey = (note: string) => `merged:${note}`;

/** Whether there may be something to tell. It is asked at start-up, so it reads only the key. */
export async function hasMergeNotice({ db }: Store, note: string): Promise<boolean> {
  return (await db.getKey('state', mergeNoticeKey(note))) !== undefined;
}

export const dismissMergeNotice = ({ db }: Store, note: string): Promise<void> =>
  db.delete('state', mergeNoticeKey(note));
