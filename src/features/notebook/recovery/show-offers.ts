import { createApp, type App } from 'vue';
import type { Store } from '../../../storage/db/store';
import { focusNote } from '../page';
import type { Offer } from './offers';
import RecoveryDialog from './RecoveryDialog.vue';

/** Resolves when the dialog has been closed. */
export async function showOffers(store: Store, offers: Offer[]): Promise<void> {
  const host = document.body.appendChild(document.createElement('div'));
  await new Promise<void>((resolve) => {
    const app: App = createApp(RecoveryDialog, {
      store,
      offers,
      onClose: () => resolve(app.unmount()),
    });
    app.mount(host);
  });
  host.remove();
  await focusNote();
}
