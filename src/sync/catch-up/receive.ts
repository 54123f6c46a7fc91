import { hashRecord } from '../../notes/crdt/record';
import type { Ledger } from '../../storage/sync-state/records';
import type { Pass } from '../pass';
import { takeInRecords } from '../survey';
import { turnOf, type Board } from './format/board';
import { openBundle, tryToOpen, type OpenRecord } from './format/bundle';
import { parseChunkName, recordIn } from './format/chunks';
import { addChunk, markSpent, MOST_PARCELS, pruneIncoming } from './incoming';
import type { OpenState } from './open-state';
import { receivePictures } from './pictures/receive';
import { parseSlot, type Slot } from './format/slot';
import { since } from './state';

/** Takes in every slot that has not been read yet, whichever device it was packed for. */
export async function receiveSlots(pass: Pass, open: OpenState, board: Board): Promise<void> {
  const { state, store } = open;
  const now = store.now();
  const known = state.slots;
  const before = await pass.heads();
  const arrivals: OpenRecord[] = [];
  const read: Slot[] = [];
  state.slots = {};
  for (const [index, value] of board.slots) {
    const turn = turnOf(value);
    const isNew = known[index]?.turn !== turn;
    state.slots[index] = { turn, since: isNew ? now : since(known[index]?.since, now) };
    const slot = isNew && parseSlot(value);
    if (slot) read.push(slot);
  }
  for (const slot of read) arrivals.push(...(await unpack(open, slot, before.ledger)));
  if (arrivals.length > 0) await takeInRecords(store, arrivals);
  const after = arrivals.length > 0 ? await pass.heads() : before;
  state.gained ||= after.serial !== before.serial;
  // Their senders would go on filling slots with these, and overwriting slots that bring news.
  const outdated = arrivals.filter(
    ({ record }) => after.ledger.get(record.id)?.hash !== record.hash,
  );
  outdated.sort((a, b) => b.record.bytes.length - a.record.bytes.length);
  for (const { record, version } of outdated.slice(0, MOST_PARCELS)) {
    markSpent(open, record, version.vector);
  }
  if (pass.manual) state.refusedPictures = state.failedPictures = undefined;
  await receivePictures(open, read);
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
    else markSpent(open, { ...key, bytes }, {});
  }
  return arrivals;
}
