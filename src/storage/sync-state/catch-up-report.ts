// What pages can say about other devices. All of it comes from the cards that those devices
// publish, so a device on release 1, which has no card, is never listed.

import type { LackedPictures } from './picture-report';

export const LONGEST_DEVICE_NAME = 40;

/** Changes that one device holds and another lacks. Each count is a lower bound. */
export interface Changes {
  /** New or edited. */
  notes: number;
  deletions: number;
}

export interface Progress {
  done: number;
  total: number;
}

/** Changes on their way. The progress counts notes and deletions since there last were none. */
export interface Backlog extends Changes {
  progress: Progress;
}

export interface OtherDevice {
  id: string;
  /** Written by another device: show it as text. */
  name: string;
  /** When it last published its card, which it does only when its notes change or it is asked. */
  seenAt: number;
  /**
   * `complete`: it holds exactly the notes and deletions that this device holds, and neither has a
   * picture to send to the other. `catching-up`: one of the two lacks something. `away`: its card
   * has expired or was wiped, so nothing is known.
   */
  state: 'complete' | 'catching-up' | 'away';
  /** What this device holds and that one lacks, whether or not it is in the area already. */
  lacks: Changes;
  /** For each group of notes, the stamp up to which it holds our heads. See `isConfirmedBy`. */
  confirmed: number[];
  /** Absent if it is known to hold all our pictures. */
  pictures?: LackedPictures;
}

export interface CatchUpReport {
  self: { id: string; name: string };
  /** The most recently seen first. */
  devices: OtherDevice[];
  /** Whether another device's card was ever seen here, even if `devices` is empty again. */
  everAnswered: boolean;
  /** Both can be zero while a device is `catching-up`, as they are lower bounds. */
  toCome: Backlog;
  /** Only what waits for a turn. What is in the area already is not counted. */
  toSend: Backlog;
  /** The chunks of notes that are arriving over several turns, while there are any. */
  largeNotes?: Progress;
}

/** Devices compare their notes group by group, so one note that differs leaves most confirmed. */
export const NOTE_GROUPS = 16;

export const groupOf = (id: string) =>
  'abcdefghijklmnopqrstuvwxyz234567'.indexOf(id.charAt(0)) & (NOTE_GROUPS - 1);

/** Whether the device is known to hold the head with this stamp, or a later version. */
export function isConfirmedBy(
  { confirmed }: Pick<OtherDevice, 'confirmed'>,
  id: string,
  stamp: number,
): boolean {
  return stamp > 0 && stamp <= (confirmed[groupOf(id)] ?? 0);
}
