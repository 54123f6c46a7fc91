// Apart from `hidden-notes.ts`, which the app needs at start-up.
import { HIDDEN_MARK } from './hidden-notes';
import { FRAME_CACHE } from './snapshot-cache';

function mark(): void {
  try {
    localStorage.setItem(HIDDEN_MARK, '');
  } catch {
    // localStorage is full, and the frame is only a cache.
    localStorage.removeItem(FRAME_CACHE);
    localStorage.setItem(HIDDEN_MARK, '');
  }
}

export function setNotesHidden(hidden: boolean): void {
  if (hidden) mark();
  else localStorage.removeItem(HIDDEN_MARK);
  dispatchEvent(new Event(HIDDEN_MARK));
}
