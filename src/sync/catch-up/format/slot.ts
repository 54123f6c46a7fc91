import * as v from 'valibot';
import { CHUNK_LENGTH, ITEM_BYTES, itemCost } from '../../remotes/area-format';
import { Salt } from './card';
import type { SizedChunk } from './chunks';

export const SLOT_COUNT = 8;

const SLOT_KEY = /^p1\.([0-7])$/;

const Base64 = v.pipe(v.string(), v.maxLength(ITEM_BYTES), v.regex(/^[A-Za-z0-9+/]+$/));

/** Fields of later releases are passed over. */
const Slot = v.object({
  /** The salt of the card that it was written with. */
  turn: Salt,
  chunks: v.record(v.string(), v.pipe(Base64, v.maxLength(CHUNK_LENGTH))),
  bundles: v.array(Base64),
});

export type Slot = v.InferOutput<typeof Slot>;

export type Load = Omit<Slot, 'turn'>;

export const slotKey = (index: number) => `p1.${index}`;

export function slotOfKey(key: string): number | undefined {
  const index = SLOT_KEY.exec(key)?.[1];
  return index === undefined ? undefined : Number(index);
}

/** The size is checked first, as it bounds all else, and incoming items ignore the quota. */
export function parseSlot(value: unknown): Slot | undefined {
  if (itemCost(slotKey(0), value).bytes > ITEM_BYTES) return undefined;
  const parsed = v.safeParse(Slot, value, { abortEarly: true });
  return parsed.success ? parsed.output : undefined;
}

const roomLeftIn = (slot: Slot) => ITEM_BYTES - itemCost(slotKey(0), { ...slot, pad: '' }).bytes;

/** Every slot costs a whole item, so that the window does not change from turn to turn. */
export function padded(slot: Slot): Slot & { pad: string } {
  return { ...slot, pad: ' '.repeat(roomLeftIn(slot)) };
}

export const SLOT_ROOM = roomLeftIn({ turn: 'a'.repeat(10), chunks: {}, bundles: [] });

/** With its quotes, colon and comma. */
export const roomForChunk = ({ name, length }: SizedChunk) => name.length + length + 6;

export const roomForBundle = (bundle: string) => bundle.length + 3;
