import { hashRecord } from '../../notes/crdt/record';
import type { Ledger } from '../../storage/sync-state/records';
import type { Pass } from '../pass';
import { takeInRecords } from '../survey';
import { turnOf, type Board } from './board';
import { openBundle, tryToOpen, type OpenRecord } from './bundle';
import { parseChunkName, recordIn } from './chunks';
import { addChunk, markSpent, pruneIncoming } from './incoming';
import type { OpenState } from './open-state';
import { parseSlot, type Slot } from './slot';
import { since } from './state';

/** Takes in every slot that has not been read yet, whichever device it was packed for. */
export async function receiveSlots(pass: Pass, open: OpenState, board: Board): Promise<void> {
  const { state, store } = open;
  const now = store.now();
  const known = state.slots;
  const before = await pass.heads();
  const arrivals: OpenRecord[] = [];
  state.slots = {};
  for (const [index, value] of board.slots) {
    const turn = turnOf(value);
    const isNew = known[index]?.turn !== turn;
    state.slots[index] = { turn, since: isNew ? now : since(known[index]?.since, now) };
    const slot = isNew && parseSlot(value);
    if (slot) arrivals.push(...(await unpack(open, slot, before.ledger)));
  }
  if (arrivals.length > 0) await takeInRecords(store, arrivals);
  const after = arrivals.length > 0 ? await pass.heads() : before;
  state.gained ||= after.serial !== before.serial;
  pruneIncoming(open, after.ledger);
}

async function unpack(open: OpenState, slot: Slot, ledger: Ledger): Promise<OpenRecord[]> {
  const isHeld = ({ id, hash }: { id: string; hash: string }) => ledger.get(id)?.hash === hash;
  const arrivals: OpenRecord[] = [];
  for (const bundle of slot.bundles) {
    const { records, misfit } = await openBundle(bundle, isHeld);
    arrivals.push(...records);
    if (misfit) open.state.misfitAt = open.store.now();
  }
  for (const [name, text] of Object.entries(slot.chunks)) {
    const chunk = parseChunkName(name);
    const key = chunk && recordIn(chunk.parcel);
    const bytes = key && !isHeld(key) && (await addChunk(open, chunk, text));
    // With a wrong hash it was damaged on the way, and will be asked for again.
    if (!bytes || key.hash !== (await hashRecord(key.id, bytes))) continue;
    const arrival = await tryToOpen({ ...key, bytes });
    if (arrival) arrivals.push(arrival);
    if (!arrival || chunk.count > 1) markSpent(open, chunk, arrival?.version.vector ?? {});
  }
  return arrivals;
}
