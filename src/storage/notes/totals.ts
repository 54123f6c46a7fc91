import type { Store } from '../db/store';

/** Running totals, written in the same transaction as the heads that they count. */
export interface Totals {
  /** The last stamp given. */
  serial: number;
  /** The highest rank seen on any note. */
  rank: number;
  /** Live notes. */
  count: number;
}

export const TOTALS_KEY = 'totals';

function isTotals(value: unknown): value is Totals {
  const { serial, rank, count } = (value ?? {}) as Partial<Totals>;
  return [serial, rank, count].every(Number.isSafeInteger);
}

/** The stored totals, or nothing in a new database and after damage. */
export async function storedTotals({ db }: Store): Promise<Totals | undefined> {
  const stored = await db.get('state', TOTALS_KEY);
  return isTotals(stored) ? stored : undefined;
}

export async function recountTotals({ db }: Store): Promise<Totals> {
  const ledger = await db.getAll('ledger');
  return {
    serial: ledger.reduce((highest, { stamp }) => Math.max(highest, stamp || 0), 0),
    rank: ledger.reduce((highest, { rank }) => Math.max(highest, rank || 0), 0),
    count: ledger.filter(({ deleted }) => !deleted).length,
  };
}

export async function readTotals(store: Store): Promise<Totals> {
  return (await storedTotals(store)) ?? recountTotals(store);
}
