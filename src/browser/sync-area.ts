/** The browser's synced storage. Only the background worker writes to it. */
export interface SyncArea {
  read(): Promise<Record<string, unknown>>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(keys: string[]): Promise<void>;
}

export const syncArea: SyncArea = {
  read: () => chrome.storage.sync.get(null),
  set: (items) => chrome.storage.sync.set(items),
  remove: (keys) => chrome.storage.sync.remove(keys),
};

/** Call while the worker starts: a listener added later misses the change that woke it. */
export function onSyncAreaChange(listener: () => void): void {
  chrome.storage.sync.onChanged.addListener(listener);
}
