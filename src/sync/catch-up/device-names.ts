import type { Store } from '../../storage/db/store';
import { storedDeviceNames } from '../../storage/sync-state/catch-up';
import { LONGEST_DEVICE_NAME } from '../../storage/sync-state/catch-up-report';
import { readSyncReports } from '../../storage/sync-state/sync-report';

// A user agent also names the browsers and systems that it descends from, so the order matters.
const BROWSERS = { 'Firefox/': 'Firefox', 'Edg/': 'Edge', 'OPR/': 'Opera', 'Chrome/': 'Chrome' };
const SYSTEMS = {
  Android: 'Android',
  CrOS: 'ChromeOS',
  Windows: 'Windows',
  Mac: 'Mac',
  Linux: 'Linux',
};

/** Such as "Chrome on Windows". */
export function describeBrowser(userAgent: string): string {
  const find = (names: Record<string, string>) =>
    Object.entries(names).find(([mark]) => userAgent.includes(mark))?.[1];
  return [find(BROWSERS) ?? 'Browser', find(SYSTEMS)].filter(Boolean).join(' on ');
}

/** Stores the name for a device of the report. An empty one brings back its usual name. */
export async function nameDevice(store: Store, id: string, typed: string): Promise<void> {
  // Firefox refuses a whole write that holds half a surrogate pair, which cutting can leave.
  const tidy = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const name = tidy.slice(0, LONGEST_DEVICE_NAME).replace(/\p{Cs}/gu, '') || undefined;
  const report = (await readSyncReports(store)).browser?.catchUp;
  const listed = report?.devices.map((device) => device.id) ?? [];
  if (id === report?.self.id) {
    await storedDeviceNames.update(store, (names) => ({ ...names, own: name }));
  } else if (listed.includes(id)) {
    await storedDeviceNames.update(store, (names) => {
      const rest = Object.entries(names.others).filter(([it]) => it !== id && listed.includes(it));
      return { ...names, others: Object.fromEntries(name ? [...rest, [id, name]] : rest) };
    });
  } else {
    throw new Error('That device is no longer listed.');
  }
}
