import { report } from '../../../state/notices';
import { isSearched, storedRecovery } from '../../../storage/db/recovery-state';
import type { Store } from '../../../storage/db/store';

/** For a notebook page to call once it is idle. Mostly it reads one value and is done. */
export async function checkForErasedText(store: Store): Promise<void> {
  try {
    const state = await storedRecovery.read(store);
    if (isSearched(state) && state.offered.length === 0) return;
    const { makeOffer } = await import(/* webpackChunkName: "recovery" */ './make-offer');
    await makeOffer(store);
  } catch (error) {
    report('History could not be searched for erased text')(error);
  }
}
