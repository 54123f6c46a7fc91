import * as v from 'valibot';
import type { Vector } from '../../notes/crdt/version';
import { newNoteId } from '../../notes/random-id';
import type { Store } from '../../storage/db/store';
import { PATIENCE_DAYS } from './format/card';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A parcel that has not moved for this long is given up. No device is waited for so long. */
export const PARCEL_LIFE_MS = (PATIENCE_DAYS.most + 30) * DAY;

const FORMAT = 1;

const number = v.pipe(v.number(), v.finite());
const byName = <Value extends v.GenericSchema>(value: Value) => v.record(v.string(), value);

const KnownDevice = v.object({
  name: v.string(),
  seenAt: number,
  /** The salt of its latest card, and whether that card needs no answer from us any more. */
  salt: v.string(),
  answered: v.boolean(),
  differsSince: v.optional(number),
  goneSince: v.optional(number),
  /** For each group of notes, our serial when a card of this device last had our digest. */
  matched: v.array(number),
});

const Incoming = v.object({
  count: number,
  /** The indexes of the chunks that are stored, and when the last of them came. */
  stored: v.array(number),
  at: number,
  /**
   * Set once it is whole but has not become the head, so that it is not sent again. It holds while
   * the head covers this vector, and so for good if the record was refused and has an empty one.
   */
  spent: v.optional(v.custom<Vector>((vector) => typeof vector === 'object' && vector !== null)),
});

const Outgoing = v.object({ size: number, since: number, at: number });

const State = v.object({
  format: v.literal(FORMAT),
  device: v.string(),
  /** The last cards that this device wrote, the latest last. */
  written: v.array(v.object({ salt: v.string(), at: number })),
  /** The last time that it ran, and the longest that it has been away. */
  activeAt: number,
  longestAbsence: number,
  /** When a bundle last held a record that came out here with other bytes. */
  misfitAt: v.optional(number),

  devices: byName(KnownDevice),
  everAnswered: v.boolean(),
  /** By number, the turn that each slot was last read or written in. */
  slots: byName(v.object({ turn: v.string(), since: number })),
  incoming: byName(Incoming),
  outgoing: byName(Outgoing),
  /** Files that came with the right hash, and are no pictures to this release. */
  refusedPictures: v.optional(v.array(v.string())),
  /** Files that this device failed to read, if it holds them, or else to store. */
  failedPictures: v.optional(
    byName(v.object({ message: v.string(), at: number, held: v.boolean() })),
  ),

  /** The serial after the last intake. `edited`: heads have changed otherwise, and wait to go out. */
  serial: number,
  edited: v.boolean(),
  /** A slot has brought something since our last turn. */
  gained: v.boolean(),
  turnAt: number,
  /** What all devices held at our last turn, and how many turns before it had found the same. */
  holdings: v.string(),
  fruitless: number,
  /** Fresh notes leave the slots too little room; they did so in the last exchange. */
  squeezed: v.boolean(),
  wasSqueezed: v.boolean(),
  /** The largest backlogs since there last were none. */
  peaks: v.object({ toCome: number, toSend: number }),
});

/** What the catch-up remembers between passes. Losing it costs turns, never text. */
export type CatchUpState = v.InferOutput<typeof State>;
export type KnownDevice = v.InferOutput<typeof KnownDevice>;

/** For a device id or a salt. */
export const randomName = ({ random }: Store) => newNoteId(random);

/** Undefined if there is none yet, or if it is damaged. */
export function parseState(stored: unknown): CatchUpState | undefined {
  const parsed = v.safeParse(State, stored, { abortEarly: true });
  return parsed.success ? parsed.output : undefined;
}

export function newState(store: Store): CatchUpState {
  return {
    format: FORMAT,
    device: randomName(store),
    written: [],
    activeAt: store.now(),
    longestAbsence: 0,
    devices: {},
    everAnswered: false,
    slots: {},
    incoming: {},
    outgoing: {},
    serial: 0,
    edited: false,
    gained: false,
    turnAt: 0,
    holdings: '',
    fruitless: 0,
    squeezed: false,
    wasSqueezed: false,
    peaks: { toCome: 0, toSend: 0 },
  };
}

/** A time that we noted, or now if there is none or the clock has been set back past it. */
export const since = (time: number | undefined, now: number) => Math.min(time ?? now, now);

export function without<Value>(all: Record<string, Value>, names: string[]) {
  return Object.fromEntries(Object.entries(all).filter(([name]) => !names.includes(name)));
}
