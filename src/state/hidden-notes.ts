// Whether the notes are hidden on this device. It is in localStorage, which a page can read before
// its first frame. Each of a page's scripts has its own copy of this module, so it holds no state.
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

export function setNotesHidden(hidden: boolean): void {
  if (hidden) mark();
  else localStorage.removeItem(KEY);
  dispatchEvent(new Event(KEY));
}

/** Calls the listener now, and at each change. A page that was frozen catches up as it returns. */
export function followHiding(listener: (hidden: boolean) => void): void {
  let known: boolean | undefined;
  const check = () => known !== areNotesHidden() && listener((known = areNotesHidden()));
  for (const type of [KEY, 'storage', 'pageshow', 'visibilitychange'])
    addEventListener(type, check);
  check();
}
