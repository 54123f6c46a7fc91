import type { SyncArea } from '../browser/sync-area';
import { mergeMeta } from '../notes/crdt/merge';
import type { StoredSettings } from '../notes/settings';
import { storedSettings } from '../storage/db/settings';
import type { Store } from '../storage/db/store';
import { fits, total } from './cost';
import type { Pacer } from './remote';
import { itemCost, SETTING_PREFIX, SETTINGS_BUDGET } from './remotes/area-format';

const isChoice = (value: unknown): value is StoredSettings[string] =>
  Array.isArray(value) && value.length === 2 && Number.isSafeInteger(value[1]);

/** The choices in `newer` that `older` lacks or has otherwise. */
function changesIn(newer: StoredSettings, older: StoredSettings) {
  return Object.entries(newer).filter(
    ([name, choice]) => JSON.stringify(choice) !== JSON.stringify(older[name]),
  );
}

/**
 * For each setting the later choice wins, here and in the area. A default is never stored, so a new
 * device has nothing to write. Gives the time to try again, if the write was put off.
 */
export async function syncSettings(store: Store, area: SyncArea, pacer: Pacer, urgent: boolean) {
  const items = Object.entries(await area.read()).filter(([key]) => key.startsWith(SETTING_PREFIX));
  const theirs: StoredSettings = Object.fromEntries(
    items.flatMap(([key, value]) =>
      isChoice(value) ? [[key.slice(SETTING_PREFIX.length), value]] : [],
    ),
  );
  let ours = await storedSettings.read(store);
  if (changesIn(mergeMeta(ours, theirs), ours).length > 0) {
    ours = await storedSettings.update(store, (current) => mergeMeta(current, theirs));
  }

  const unsent = changesIn(ours, theirs).map(([name, choice]) => [SETTING_PREFIX + name, choice]);
  if (unsent.length === 0) return undefined;
  const after = Object.entries(Object.fromEntries([...items, ...unsent]));
  if (!fits(total(after.map(([key, value]) => itemCost(key, value))), SETTINGS_BUDGET)) {
    throw new Error('There is no room left for settings, so they stay on this device.');
  }
  const putOffUntil = await pacer.spend(1, urgent);
  if (putOffUntil === undefined) await area.set(Object.fromEntries(unsent));
  return putOffUntil;
}
