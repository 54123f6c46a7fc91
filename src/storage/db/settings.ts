import { rankAfter } from '../../notes/crdt/rank';
import type { SettingName, Settings, StoredSettings } from '../../notes/settings';
import { storedValue } from './stored-value';
import type { Store } from './store';

export const storedSettings = storedValue<StoredSettings>('settings', {});

export function chooseSetting<Name extends SettingName>(
  store: Store,
  name: Name,
  value: Settings[Name],
): Promise<StoredSettings> {
  return storedSettings.update(store, (stored) => {
    // Later than the choice it replaces, even on a slow clock.
    const time = rankAfter(stored[name]?.[1] ?? 0, store.now());
    return { ...stored, [name]: [value, time] };
  });
}
