import { counted } from '../../../base/counted';
import { notify, report, withdraw, type Notice } from '../../../state/notices';
import { isSearched, NOTHING_OFFERED, storedRecovery } from '../../../storage/db/recovery-state';
import { onStoreChange, type Store } from '../../../storage/db/store';
import { openOffers, searchHistory } from './search-history';

const LOCK = 'flyleaf-recovery';

/** A new tab is often left unread, so each one shows the offer until it is answered in any. */
export async function makeOffer(store: Store): Promise<void> {
  // A second tab waits, and takes over if the first is closed.
  await navigator.locks.request(LOCK, () => searchHistory(store));
  const close = () => storedRecovery.update(store, () => NOTHING_OFFERED);
  const { length } = await openOffers(store);
  if (length === 0) return void (await close());

  const notice: Notice = {
    topic: 'recovery',
    lasting: true,
    message: `A fault in Flyleaf, now fixed, may have erased text from ${counted(length, 'note')}. It can be put back.`,
    action: { label: 'Review', run: () => review(store).then(close) },
    onDismiss: close,
  };
  async function withdrawIfAnswered() {
    const state = await storedRecovery.read(store);
    if (!isSearched(state) || state.offered.length > 0) return;
    withdraw(notice);
    stopListening();
  }
  const stopListening = onStoreChange(({ stateKey }) => {
    if (stateKey !== storedRecovery.key) return;
    withdrawIfAnswered().catch(report('The offer of erased text could not be read'));
  });
  notify(notice);
  await withdrawIfAnswered();
}

async function review(store: Store): Promise<void> {
  const [{ showOffers }, offers] = await Promise.all([
    import(/* webpackChunkName: "recovery-dialog" */ './show-offers'),
    openOffers(store),
  ]);
  await showOffers(store, offers);
}
