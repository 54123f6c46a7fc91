import { storedValue } from '../storage/db/stored-value';
import type { Store } from '../storage/db/store';
import type { Pacer } from './remote';

// Chromium uploads 100 changes promptly and then one per 100 s, without saying so. Staying within
// 90 plus one per 100 s keeps every upload prompt. Credit is counted in milliseconds of waiting.
const MS_A_CALL = 100_000;
/** One below 90, as a call is made a moment after it is paid for. */
const FULL = 89 * MS_A_CALL;
/** Only for a tab that is being hidden, and for "Sync now". */
const RESERVE = 10 * MS_A_CALL;

const storedCredit = storedValue('sync.credit', { credit: FULL, at: 0 });

/** Pays for each call before it is made, in the store, so stopping the worker gains nothing. */
export function areaPacer(store: Store): Pacer {
  return {
    async spend(calls, urgent) {
      const now = store.now();
      const price = calls * MS_A_CALL;
      let putOffUntil: number | undefined;
      await storedCredit.update(store, (last) => {
        // A clock that was set back earns nothing, and a damaged value reads as no credit.
        const credit = Math.min(FULL, last.credit + Math.max(0, now - last.at)) || 0;
        if (credit >= price + (urgent ? 0 : RESERVE)) return { credit: credit - price, at: now };
        putOffUntil = now + price + RESERVE - credit;
        return { credit, at: now };
      });
      return putOffUntil;
    },

    async affordableAt(calls) {
      const now = store.now();
      let last = await storedCredit.read(store);
      // Credit counted at a time still to come, or damaged, would never grow.
      if (!(last.at <= now && last.credit <= FULL)) {
        const credit = Math.min(FULL, last.credit) || 0;
        last = await storedCredit.update(store, () => ({ credit, at: now }));
      }
      return last.at + calls * MS_A_CALL - last.credit;
    },
  };
}
