import { groupOf, NOTE_GROUPS } from '../../storage/sync-state/catch-up-report';
import { isSealed, type Ledger, type SealedEntry } from '../../storage/sync-state/records';
import { DIGEST_LENGTH } from './format/card';

const BASE32 = 'abcdefghijklmnopqrstuvwxyz234567';

/** This device's heads, in the terms of a card. */
export interface Holdings {
  /** The heads account for every change up to this one. */
  serial: number;
  heads: SealedEntry[];
  notes: number;
  deletions: number;
  digests: string;
}

/** For each group of notes, the exclusive or of its records' hashes, cut to 40 bits. */
export function digestsOf(heads: Pick<SealedEntry, 'id' | 'hash'>[]): string {
  const digits = new Uint8Array(NOTE_GROUPS * DIGEST_LENGTH);
  for (const { id, hash } of heads) {
    const start = groupOf(id) * DIGEST_LENGTH;
    for (let at = 0; at < DIGEST_LENGTH; at++) {
      digits[start + at] = (digits[start + at] ?? 0) ^ (BASE32.indexOf(hash.charAt(at)) & 31);
    }
  }
  return Array.from(digits, (digit) => BASE32[digit]).join('');
}

/** For each group, whether both have the same heads in it. */
export function groupsAgree(digests: string, others: string): boolean[] {
  return Array.from({ length: NOTE_GROUPS }, (_, group) => {
    const start = group * DIGEST_LENGTH;
    return digests.startsWith(others.slice(start, start + DIGEST_LENGTH), start);
  });
}

/** Undefined while a head has no hash yet, as nothing true could be said of its group. */
export function holdingsOf(serial: number, ledger: Ledger): Holdings | undefined {
  const heads = [...ledger.values()].filter(isSealed);
  if (heads.length < ledger.size) return undefined;
  const deletions = heads.filter(({ deleted }) => deleted).length;
  return { serial, heads, notes: heads.length - deletions, deletions, digests: digestsOf(heads) };
}
