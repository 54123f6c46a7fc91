import { isSearched, storedRecovery } from '../../../storage/db/recovery-state';
import type { Store } from '../../../storage/db/store';
import { notesWithDeletions } from '../../../storage/history/history';
import { readTotals } from '../../../storage/notes/totals';
import { offerFor, type Offer } from './offers';

/** Goes through the history a page at a time, from where an earlier tab stopped. */
export async function searchHistory(store: Store): Promise<void> {
  const { serial } = await readTotals(store);
  let state = await storedRecovery.update(
    store,
    (stored) => stored ?? { lastSerial: serial, searchedTo: '', offered: [] },
  );
  while (state?.searchedTo !== undefined) {
    const { lastSerial } = state;
    const { notes, last } = await notesWithDeletions(store, state.searchedTo);
    const offered = [...state.offered];
    for (const id of notes) if (await offerFor(store, id, lastSerial)) offered.push(id);
    state = await storedRecovery.update(store, () => ({ lastSerial, searchedTo: last, offered }));
  }
}

/** What is on offer and still missing, the latest loss first. */
export async function openOffers(store: Store): Promise<Offer[]> {
  const state = await storedRecovery.read(store);
  if (!isSearched(state)) return [];
  const offers: Offer[] = [];
  for (const id of state.offered) {
    const offer = await offerFor(store, id, state.lastSerial);
    if (offer) offers.push(offer);
  }
  return offers.sort((a, b) => b.losses.at(-1)!.time - a.losses.at(-1)!.time);
}
