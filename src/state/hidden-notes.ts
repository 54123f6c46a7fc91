// Whether the notes are hidden on this device. It is in localStorage, which a page can read before
// its first frame. The first paint and the app each have a copy of this module, so it holds no state.
import { writeHiddenFlag } from '../browser/hidden-flag';
import { FRAME_CACHE } from './snapshot-cache';

const KEY = 'notes-hidden';

export const areNotesHidden = (): boolean => KEY in localStorage;

function mark(): void {
  try {
    localStorage.setItem(KEY, '');
  } catch {
    // localStorage is full, and the frame is only a cache.
    localStorage.removeItem(FRAME_CACHE);
    localStorage.setItem(KEY, '');
  }
}

/** Pages follow at once. The promise is for the worker's copy. */
export async function setNotesHidden(hidden: boolean): Promise<void> {
  if (hidden) mark();
  else localStorage.removeItem(KEY);
  dispatchEvent(new Event(KEY));
  await writeHiddenFlag(hidden);
}

/** Calls the listener now, and at each change. A page that was frozen catches up as it returns. */
export function followHiding(listener: (hidden: boolean) => void): void {
  let known: boolean | undefined;
  const check = () => known !== areNotesHidden() && listener((known = areNotesHidden()));
  for (const type of [KEY, 'storage', 'pageshow', 'visibilitychange'])
    addEventListener(type, check);
  check();
}
