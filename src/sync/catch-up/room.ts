import type { SealedEntry } from '../../storage/sync-state/records';
import { minus } from '../cost';
import { chooseRecords, type Plan } from '../plan';
import type { Cost } from '../remote';
import { ITEM_BYTES } from '../remotes/area-format';
import type { Peer } from './peers';
import { SLOT_COUNT } from './format/slot';

/** With fewer slots than this the catch-up all but stands still. */
const FEWEST_USEFUL_SLOTS = 2;
/** What it gets in the exchange after that, whatever is fresh. */
const SLOTS_OWED = 4;

export const costOfSlots = (count: number): Cost => ({ bytes: count * ITEM_BYTES, items: count });

export const keeps = (kept: Plan['kept'], { id, hash }: SealedEntry) =>
  kept.get(id)?.some((record) => record.hash === hash) === true;

/** How the room of the area is shared between the window and the slots. */
export interface Share {
  /** Some device asks for a picture, or lacks a head that the window would not hold with no slots. */
  overflow: boolean;
  /** The slots that leave the window room for the heads which no other device has. */
  allowed: number;
  /** Those heads leave too few. */
  squeezed: boolean;
  /** Whether the window holds a head beside the allowed slots. */
  inWindow(head: SealedEntry): boolean;
}

/**
 * `room` is what the window would have with no slots. Fresh typing goes first, but a note that
 * fills the area and is edited daily would then hold up all else for good. So after an exchange in
 * which the slots were squeezed, only such fresh heads are kept as leave them some room.
 */
export function shareRoom(plan: Plan, room: Cost, peers: Peer[], wasSqueezed: boolean): Share {
  const full = chooseRecords(plan.candidates, room);
  const lacks = peers.flatMap((peer) => peer.lacks);
  const overflow =
    lacks.some(({ head }) => !keeps(full, head)) ||
    peers.some(({ trade }) => trade.wanted.length > 0);

  const lackedBy = new Map<string, number>();
  for (const { head } of lacks) lackedBy.set(head.id, (lackedBy.get(head.id) ?? 0) + 1);
  const owed = overflow && wasSqueezed ? SLOTS_OWED * ITEM_BYTES : 0;
  let free = room.bytes;
  for (const { id, hash, cost } of [...full.values()].flat()) {
    const onlyHere = lackedBy.get(id) === peers.length && plan.ledger.get(id)?.hash === hash;
    if (onlyHere && free - cost.bytes >= owed) free -= cost.bytes;
  }
  const allowed = Math.max(0, Math.min(SLOT_COUNT, Math.floor(free / ITEM_BYTES), room.items));

  let window: Plan['kept'] | undefined;
  return {
    overflow,
    allowed,
    squeezed: overflow && allowed < FEWEST_USEFUL_SLOTS,
    inWindow(head) {
      window ??= chooseRecords(plan.candidates, minus(room, costOfSlots(allowed)));
      return keeps(window, head);
    },
  };
}
