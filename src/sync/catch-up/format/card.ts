import * as v from 'valibot';
import { isPictureFile } from '../../../notes/pictures/file-name';
import { LONGEST_DEVICE_NAME, NOTE_GROUPS } from '../../../storage/sync-state/catch-up-report';
import { ITEM_BYTES, itemCost } from '../../remotes/area-format';
import { makeFilter } from './filter';

export const DIGEST_LENGTH = 8;
export const MOST_UNFINISHED_NAMED = 4;
export const MOST_PICTURES_ASKED = 16;
export const PATIENCE_DAYS = { least: 10, most: 90 };

const SHORTEST_FILTER = 64;
const BYTES_FOR_ALL_CARDS = 3 * ITEM_BYTES;
const SIZE_STEP = 256;
/** Chromium writes a time with an exponent, which is a few bytes longer than we reckon. */
const LARGEST_CARD = ITEM_BYTES - SIZE_STEP;
const LATEST_DATE = 8.64e15;

const CARD_KEY = /^c1\.([a-z2-7]{10})$/;

const upTo = (most: number) => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));
const text = (pattern: RegExp) => v.pipe(v.string(), v.regex(pattern));

export const Salt = text(/^[a-z2-7]{10}$/);

const PictureRequest = v.object({
  /** How many of the pictures that its notes use it lacks, and some or all of those. */
  missing: upTo(1e7),
  asks: v.pipe(
    v.array(v.pipe(v.string(), v.check(isPictureFile))),
    v.maxLength(MOST_PICTURES_ASKED),
  ),
});

export type PictureRequest = v.InferOutput<typeof PictureRequest>;

/** Fields of later releases are passed over. */
const Card = v.object({
  name: v.pipe(v.string(), v.maxLength(LONGEST_DEVICE_NAME)),
  /** When it was written, by its writer's clock. Only ever shown. */
  at: upTo(LATEST_DATE),
  /** Drawn anew for every write, so it also tells one card from the next. */
  salt: Salt,
  /** Live heads and tombstones. */
  notes: upTo(1e7),
  deletions: upTo(1e7),
  /** Equal on two devices just when they hold the same heads. See `digestsOf`. */
  digests: text(new RegExp(`^[a-z2-7]{${NOTE_GROUPS * DIGEST_LENGTH}}$`)),
  /** Parcels that it holds a part of, and wants finished even if their note has changed since. */
  unfinished: v.pipe(v.array(text(/^[a-z0-9.]{1,64}$/)), v.maxLength(MOST_UNFINISHED_NAMED)),
  /** Whether records may be sent to it in bundles. */
  bundles: v.boolean(),
  /** For how many days the others should wait for its answer. */
  patience: upTo(PATIENCE_DAYS.most),
  /** Absent while its notes use no picture. Those that it holds are in the filter. */
  pictures: v.optional(PictureRequest),
  held: upTo(1e8),
  filter: v.pipe(text(/^[A-Za-z0-9+/]+$/), v.maxLength(ITEM_BYTES)),
});

/** What a device holds, as it tells the others. */
export type Card = v.InferOutput<typeof Card>;

export type CardFields = Omit<Card, 'filter'>;

export const cardKey = (device: string) => `c1.${device}`;

export const deviceOfKey = (key: string) => CARD_KEY.exec(key)?.[1];

/** Unknown fields have no bound but the whole card's, and incoming items ignore the quota. */
export function parseCard(value: unknown): Card | undefined {
  if (itemCost('', value).bytes > ITEM_BYTES) return undefined;
  const parsed = v.safeParse(Card, value, { abortEarly: true });
  return parsed.success ? parsed.output : undefined;
}

const bytesBesideFilter = (device: string, fields: CardFields) =>
  itemCost(cardKey(device), { ...fields, filter: '' }).bytes;

/**
 * What a card will cost, with `cards` of them in the area. Every change of its size moves the edge
 * of the window, which costs a call, so it grows by doubling and its filter takes up the slack.
 */
export function cardBytes(device: string, fields: CardFields, cards: number): number {
  const fixed = bytesBesideFilter(device, fields);
  const least = Math.ceil((fixed + SHORTEST_FILTER) / SIZE_STEP) * SIZE_STEP;
  const ample = 2 ** Math.ceil(Math.log2(fixed + 2 * fields.held));
  const share = Math.floor(BYTES_FOR_ALL_CARDS / cards / SIZE_STEP) * SIZE_STEP;
  return Math.max(least, Math.min(ample, share, LARGEST_CARD));
}

/** `chunks` names the `fields.held` chunks that the device need not be sent. */
export function makeCard(device: string, fields: CardFields, chunks: string[], bytes: number) {
  const length = bytes - bytesBesideFilter(device, fields);
  return { ...fields, filter: makeFilter(chunks, fields.salt, length) } satisfies Card;
}
