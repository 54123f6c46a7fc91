// Whether the notes are hidden, where the worker can read it and a crash does not lose it.
const KEY = 'notes-hidden';

export const readHiddenFlag = async (): Promise<boolean> =>
  (await chrome.storage.local.get(KEY))[KEY] === true;

export const writeHiddenFlag = (hidden: boolean): Promise<void> =>
  hidden ? chrome.storage.local.set({ [KEY]: true }) : chrome.storage.local.remove(KEY);
