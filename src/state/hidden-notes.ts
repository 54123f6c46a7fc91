// Whether the notes are hidden on this device. It is in localStorage, which a page can read before
// its first frame. Each of a page's scripts has its own copy of this module, so it holds no state.

export const HIDDEN_MARK = 'notes-hidden';

export const areNotesHidden = (): boolean => HIDDEN_MARK in localStorage;

/** Calls the listener now, and at each change. A page that was frozen catches up as it returns. */
export function followHiding(listener: (hidden: boolean) => void): void {
  let known: boolean | undefined;
  const check = () => known !== areNotesHidden() && listener((known = areNotesHidden()));
  for (const type of [HIDDEN_MARK, 'storage', 'pageshow', 'visibilitychange'])
    addEventListener(type, check);
  check();
}
