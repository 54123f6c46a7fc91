import { flawOf } from '../../notes/crdt/check-version';
import { causeOf } from '../../base/errors';
import type { Head } from '../db/schema';
import type { Store } from '../db/store';

export interface Damage {
  cause: string;
  found: unknown;
}

/** What is wrong with a stored head, if anything. */
function damageIn(found: Head): Damage | undefined {
  const cause = Number.isSafeInteger(found.stamp) ? flawOf(found.version) : 'it has no stamp';
  return cause ? { cause, found } : undefined;
}

/** Chromium's name for a large value whose file is gone for good. Other errors may pass. */
const isUnreadable = (error: unknown) =>
  error instanceof DOMException && error.name === 'NotReadableError';

/** The stored head or its damage. Edits that are still pending are not in it. */
export async function inspectHead(
  { db }: Store,
  id: string,
): Promise<{ head?: Head; damage?: Damage }> {
  try {
    const head = await db.get('heads', id);
    const damage = head && damageIn(head);
    return damage ? { damage } : { head };
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return { damage: { cause: causeOf(error), found: null } };
  }
}

/** Every head from id `first` to `last` in one read, or nothing if any of them is damaged. */
export async function wholeHeadsBetween(
  { db }: Store,
  first?: string,
  last?: string,
): Promise<Head[] | undefined> {
  try {
    const heads = await db.getAll('heads', IDBKeyRange.bound(first, last));
    return heads.some(damageIn) ? undefined : heads;
  } catch (error) {
    if (!isUnreadable(error)) throw error;
    return undefined;
  }
}
