import type { Store } from '../../storage/db/store';
import { DAY, MINUTE, since, type CatchUpState } from './state';

/** A turn or a tidying leaves this many calls of credit to typing. */
export const CREDIT_FOR_TYPING = 45;
/** For what no other device is waiting for. Changes that come meanwhile then share one call. */
export const UNHURRIED_MS = 10 * MINUTE;

const STILL_MS = { least: 5000, most: 15_000 };
const FRUITLESS_BEFORE_BACK_OFF = 2;
const MOST_FRUITLESS_TURNS = 10;
const LONGEST_BACK_OFF_MS = 20 * MINUTE;

/**
 * The keys of one write arrive one by one, and a device that acted on half of them would undo the
 * rest. So devices wait until the area is still, each for a time of its own, which also keeps two
 * from taking their turns at once.
 */
export class Stillness {
  private contents?: string;
  private changedAt = 0;
  /** Drawn anew with each change. */
  pause = 0;

  constructor(private readonly store: Store) {}

  /** Gives the time from which the area counts as still, if it keeps these contents. */
  stillAt(contents: string): number {
    const now = this.store.now();
    if (contents !== this.contents) {
      const [draw = 0] = this.store.random(1);
      this.pause = STILL_MS.least + Math.round(((STILL_MS.most - STILL_MS.least) * draw) / 255);
      this.contents = contents;
      this.changedAt = now;
    }
    this.changedAt = since(this.changedAt, now);
    return this.changedAt + this.pause;
  }
}

/**
 * The earliest time for a turn. `holdings` says what every device holds now. Devices that cannot
 * agree, as when one cannot read a note, would answer each other for ever. They take one turn a
 * day, and only in a pass that runs anyway, which is what Infinity means.
 */
export function turnDueAt(state: CatchUpState, holdings: string, awaited: boolean, now: number) {
  state.turnAt = since(state.turnAt, now);
  const fruitless = holdings === state.holdings ? state.fruitless : 0;
  if (fruitless >= MOST_FRUITLESS_TURNS) return now - state.turnAt >= DAY ? now : Infinity;
  return state.turnAt + (awaited ? 0 : UNHURRIED_MS) + backOff(state, fruitless);
}

/**
 * Over a slow connection two devices can take every turn at once, and the same one's slots then
 * lose each time. A random wait that grows with the fruitless turns gets them out of step.
 */
function backOff({ written }: CatchUpState, fruitless: number): number {
  if (fruitless < FRUITLESS_BEFORE_BACK_OFF) return 0;
  const draw = parseInt(written.at(-1)?.salt.slice(0, 2) ?? '0', 36) / 36 ** 2 || 0;
  return Math.round(draw * Math.min(2 ** fruitless * MINUTE, LONGEST_BACK_OFF_MS));
}

export const isBackingOff = (state: CatchUpState, holdings: string) =>
  holdings === state.holdings && state.fruitless >= FRUITLESS_BEFORE_BACK_OFF;

export function noteTurn(state: CatchUpState, holdings: string, now: number): void {
  state.fruitless = holdings === state.holdings ? state.fruitless + 1 : 0;
  state.holdings = holdings;
  state.turnAt = now;
  state.gained = false;
}
