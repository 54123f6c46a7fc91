/** Timers that outlive the worker and start it again. They may ring up to a minute late. */
export interface Alarms {
  set(name: string, when: number): Promise<unknown>;
  clear(name: string): Promise<unknown>;
}

export const alarms: Alarms = {
  set: (name, when) => chrome.alarms.create(name, { when }),
  clear: (name) => chrome.alarms.clear(name),
};

/** Call while the worker starts: a listener added later misses the alarm that woke it. */
export function onAlarm(listener: (name: string) => void): void {
  chrome.alarms.onAlarm.addListener(({ name }) => listener(name));
}

/** The browser starts the worker at launch only if something listens for that. */
export function onBrowserStart(listener: () => void): void {
  chrome.runtime.onStartup.addListener(listener);
}
