import { ALL_SITES, hasAccess } from '../../../browser/permissions';
import { injectOnSites } from '../../../browser/scripting';
import { storedValue } from '../../../storage/db/stored-value';
import type { Store } from '../../../storage/db/store';
import { CONTENT_SCRIPT } from '../content/messages';

/** Not synced: access to sites is granted on each device. */
export const autoPaintWanted = storedValue('highlights.auto-paint', false);

export async function paintsAutomatically(store: Store): Promise<boolean> {
  return (await autoPaintWanted.read(store)) && hasAccess(ALL_SITES);
}

/** The browser forgets the script at each update, and the user can withdraw access at any time. */
export async function followAutoPaint(store: Store): Promise<void> {
  await navigator.locks.request(autoPaintWanted.key, async () =>
    injectOnSites(CONTENT_SCRIPT, (await paintsAutomatically(store)) ? ALL_SITES.origins : []),
  );
}
