import type { Bytes } from '../../../base/digest';
import type { NoteRecord } from '../../../notes/crdt/record';
import { bundleLine, makeBundle, MOST_IN_A_BUNDLE } from './bundle';
import { chunkText, type SizedChunk } from './chunks';
import type { Shipment } from '../queue';
import { roomForBundle, roomForChunk, SLOT_ROOM, type Load } from './slot';

/** A bundle is tried with up to this many times the records that would fit one by one. */
const BEST_GAIN = 4;

/** Gives a parcel's record or picture, or undefined if it has changed or gone meanwhile. */
type Loader = (parcel: string) => Promise<NoteRecord | { bytes: Bytes } | undefined>;

interface OpenSlot extends Load {
  free: number;
}

/** How many of `most` slots the queue fills without bundles. It reads no record. */
export function countSlots(queue: Shipment[], most: number): number {
  const free: number[] = Array(most).fill(SLOT_ROOM);
  for (const { chunks } of queue) {
    for (const chunk of chunks) {
      const index = free.findIndex((room) => room >= roomForChunk(chunk));
      if (index < 0) break;
      free[index] = (free[index] ?? 0) - roomForChunk(chunk);
    }
  }
  return free.filter((room) => room < SLOT_ROOM).length;
}

/** Fills `count` slots from the front of the queue. `cutShort` are the records that went in part. */
export async function packSlots(queue: Shipment[], count: number, loader: Loader) {
  const load = remembered(loader);
  const lineOf = remembered(async (parcel) => {
    const record = await load(parcel);
    return record && 'id' in record ? bundleLine(record) : undefined;
  });
  const slots = Array.from({ length: count }, (): OpenSlot => ({
    chunks: {},
    bundles: [],
    free: SLOT_ROOM,
  }));
  const slotFor = (chunk?: SizedChunk) =>
    chunk && slots.find(({ free }) => free >= roomForChunk(chunk));
  const cutShort: NoteRecord[] = [];

  async function placeChunks({ parcel, chunks }: Shipment, only?: OpenSlot): Promise<void> {
    const contents = await load(parcel);
    if (!contents) return;
    for (const chunk of chunks) {
      const slot = only ?? slotFor(chunk);
      if (!slot && 'id' in contents) cutShort.push(contents);
      if (!slot) return;
      slot.chunks[chunk.name] = chunkText(contents.bytes, chunk.index);
      slot.free -= roomForChunk(chunk);
    }
  }

  for (let next = 0, shipment; (shipment = queue[next]);) {
    const slot = slotFor(shipment.chunks[0]);
    if (!slot || !shipment.mayBundle) {
      if (slot) await placeChunks(shipment);
      next++;
      continue;
    }
    const { bundle, loose, taken } = await fill(smallRun(queue, next), slot.free, lineOf);
    if (bundle) {
      slot.bundles.push(bundle);
      slot.free -= roomForBundle(bundle);
    }
    for (const single of loose) await placeChunks(single, slot);
    next += taken;
  }
  return { loads: slots.map(({ chunks, bundles }): Load => ({ chunks, bundles })), cutShort };
}

function remembered<Value>(work: (parcel: string) => Promise<Value>) {
  const results = new Map<string, Promise<Value>>();
  return (parcel: string) => {
    const result = results.get(parcel) ?? work(parcel);
    results.set(parcel, result);
    return result;
  };
}

function smallRun(queue: Shipment[], start: number): Shipment[] {
  const run = queue.slice(start, start + MOST_IN_A_BUNDLE);
  const end = run.findIndex(({ mayBundle }) => !mayBundle);
  return end < 0 ? run : run.slice(0, end);
}

const roomForAll = (shipments: Shipment[]) =>
  shipments.flatMap(({ chunks }) => chunks).reduce((sum, chunk) => sum + roomForChunk(chunk), 0);

/** Takes as many from the front of `run` as fit in `room`, in a bundle if that holds more. */
async function fill(
  run: Shipment[],
  room: number,
  lineOf: (parcel: string) => Promise<string | undefined>,
): Promise<{ taken: number; loose: Shipment[]; bundle?: string }> {
  let used = 0;
  const oneByOne = run.filter((shipment) => (used += roomForAll([shipment])) <= room);
  let best: Awaited<ReturnType<typeof fill>> = { taken: oneByOne.length, loose: oneByOne };

  // Only compressing tells how large a bundle is, so this halves its way to the most that fit.
  for (let most = Math.min(run.length, BEST_GAIN * best.taken); best.taken < most;) {
    const taken = Math.ceil((best.taken + most) / 2);
    const lines: string[] = [];
    const loose: Shipment[] = [];
    for (const shipment of run.slice(0, taken)) {
      const line = await lineOf(shipment.parcel);
      if (line) lines.push(line);
      else loose.push(shipment);
    }
    const bundle = lines.length > 0 ? makeBundle(lines) : undefined;
    if (bundle && roomForBundle(bundle) + roomForAll(loose) <= room)
      best = { taken, loose, bundle };
    else most = taken - 1;
  }
  return best;
}
