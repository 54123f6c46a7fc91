import { reactive } from 'vue';
import { settingsFrom } from '../notes/settings';
import { storedSettings } from '../storage/db/settings';
import { onStoreChange, type Store } from '../storage/db/store';
import { writeCache } from './local-cache';
import { applyLook, cachedSettings, SETTINGS_CACHE } from './look';
import { report } from './notices';

/** To change one, call `chooseSetting`: the change comes back here through the store. */
export const settings = reactive(cachedSettings());

/** Gives the page the user's look, and keeps it and `settings` current. */
export async function loadSettings(store: Store): Promise<void> {
  const read = async () => {
    const stored = await storedSettings.read(store);
    const next = settingsFrom(stored);
    if (JSON.stringify(next) === JSON.stringify(settings)) return;
    Object.assign(settings, next);
    applyLook(next);
    writeCache(SETTINGS_CACHE, stored);
  };
  onStoreChange(({ stateKey }) => {
    if (stateKey === storedSettings.key) read().catch(report('Your settings could not be read'));
  });
  applyLook(settings);
  await read();
}
