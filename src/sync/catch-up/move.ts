import { fits, minus, NO_COST, total } from '../cost';
import { chooseRecords, type Plan } from '../plan';
import type { Cost } from '../remote';
import { cardKey, type CardFields } from './format/card';
import { countSlots } from './format/pack';
import type { Peer } from './peers';
import { queueFor, type Shipment } from './queue';
import { costOfSlots, shareRoom } from './room';
import type { Situation } from './situation';
import { parseSlot, slotKey } from './format/slot';
import { isBackingOff, turnDueAt, UNHURRIED_MS } from './timing';

/** When this pass may write. */
export interface Moment {
  now: number;
  /** The user asked for it, so nothing waits. */
  manual: boolean;
  /** The time from which the area is still and there is credit to spare. */
  readyAt: number;
}

/** What one pass does to the cards and slots, and the window that goes with it. */
export interface Move {
  /** A turn answers every card, and writes this many slots from the queue. */
  turn?: { slots: number; queue: Shipment[]; holdings: string };
  writesCard: boolean;
  remove: string[];
  room: Cost;
  kept: Plan['kept'];
  squeezed: boolean;
  /** The slots are owed room, as they were squeezed until the exchange that this move starts. */
  wasSqueezed: boolean;
  /** When something that this move leaves undone falls due. */
  againAt: number;
}

const needsNothing = ({ lacks, trade }: Peer) => lacks.length + trade.wanted.length === 0;

/** `isPresent` tells the records that the window holds already. */
export function chooseMove(
  situation: Situation,
  { now, manual, readyAt }: Moment,
  isPresent: (name: string) => boolean,
): Move {
  const { open, board, plan, peers, card, cardIsOutdated } = situation;
  const { state } = open;
  const asked = peers.some(({ asks }) => asks);
  const wasSqueezed = asked ? state.squeezed : state.wasSqueezed;
  const { allowed, overflow, squeezed, queue, filled, cardFits } = planSlots(
    situation,
    wasSqueezed,
  );
  const needed = overflow ? filled : 0;

  // An edit goes out alone and at once. A turn, which reads many records, follows in its own pass.
  const earliest = Math.max(readyAt, state.edited ? now + 1 : now);
  const wanted = cardIsOutdated || asked || needed > board.slots.size || (manual && needed > 0);
  const awaited = asked || state.gained || !card || (needed > 0 && board.slots.size === 0);
  const holdings = describeHoldings(situation);
  const dueAt = manual ? now : Math.max(earliest, turnDueAt(state, holdings, awaited, now));
  const turnAt = wanted && cardFits ? dueAt : Infinity;
  // Slots for a device that is away would overwrite, time and again, those of the one that asks.
  const onlyReceives = asked && peers.every((peer) => !peer.asks || needsNothing(peer));
  const slots = onlyReceives && isBackingOff(state, holdings) ? 0 : filled;
  const turn = turnAt <= now ? { slots, queue, holdings } : undefined;

  const inTheWay =
    turn || state.edited ? [...board.slots.keys()].filter((it) => it >= allowed) : [];
  const litter = findLitter(situation, Math.max(needed, turn?.slots ?? 0));
  const tidyAt = Math.max(earliest, Math.min(...litter.map(({ dueAt }) => dueAt)));
  const tidied = tidyAt <= now ? litter.filter(({ dueAt }) => dueAt <= now) : [];
  const remove = [...new Set([...inTheWay.map(slotKey), ...tidied.map(({ key }) => key)])];

  function windowWith(writesCard: boolean) {
    const room = roomAfter(situation, { writesCard, slots: turn?.slots ?? 0, remove });
    const unchanged = room.bytes === plan.room?.bytes && room.items === plan.room.items;
    return { writesCard, room, kept: unchanged ? plan.kept : chooseRecords(plan.candidates, room) };
  }
  // Without a turn, the card goes along only if the window is being written anyway.
  let window = windowWith(turn !== undefined || (cardIsOutdated && cardFits));
  const writesWindow = [...window.kept.values()].flat().some(({ name }) => !isPresent(name));
  if (!turn && window.writesCard && !writesWindow) window = windowWith(false);

  // A write is heard as a change of the area, which brings a pass that looks at all this again.
  const writes = window.writesCard || remove.length > 0;
  const againAt = writes ? Infinity : Math.min(turnAt, tidyAt);
  return { ...window, turn, remove, squeezed, wasSqueezed, againAt };
}

/** `filled` is how many slots a turn would write. */
function planSlots(situation: Situation, wasSqueezed: boolean) {
  const { open, board, plan, peers, staleCards } = situation;
  const remove = [...board.slots.keys()].map(slotKey).concat(staleCards.map(cardKey));
  const room = roomAfter(situation, { writesCard: true, slots: 0, remove });
  const cardFits = fits(NO_COST, room);
  if (board.slots.size === 0 && peers.every(needsNothing)) {
    return { allowed: 0, overflow: false, squeezed: false, queue: [], filled: 0, cardFits };
  }
  // A note in a newer format is not ours to pass on.
  const served = peers.map((peer) => ({
    ...peer,
    lacks: peer.lacks.filter(({ head }) => !plan.newerNotes.has(head.id)),
  }));
  const { inWindow, ...share } = shareRoom(plan, room, served, wasSqueezed);
  const queue =
    share.overflow || board.slots.size > 0
      ? queueFor(served, {
          state: open.state,
          now: open.store.now(),
          inWindow: ({ head }) => inWindow(head),
          inSlots: (parcel) => [...board.slots.values()].some((slot) => carries(slot, parcel)),
        })
      : [];
  return { ...share, queue, filled: countSlots(queue, share.allowed), cardFits };
}

const carries = (slot: unknown, parcel: string) =>
  Object.keys(parseSlot(slot)?.chunks ?? {}).some((name) => name.startsWith(`${parcel}.`));

/** The room that the window has once these keys are written and those removed. */
function roomAfter(
  { open, board, plan, nextCard }: Situation,
  { writesCard, slots, remove }: { writesCard: boolean; slots: number; remove: string[] },
): Cost {
  const written = Array.from({ length: slots }, (_, index) => slotKey(index));
  if (writesCard) written.push(cardKey(open.state.device));
  const freed = board.costOf([...new Set([...written, ...remove])]);
  const card = writesCard ? { bytes: nextCard.bytes, items: 1 } : NO_COST;
  return minus(total([plan.room ?? NO_COST, freed]), total([card, costOfSlots(slots)]));
}

/** Stale cards, and slots beyond those in use. A slot gets time to be read, or to be used again. */
function findLitter({ open, staleCards }: Situation, slotsInUse: number) {
  const unused = Object.entries(open.state.slots).filter(([index]) => Number(index) >= slotsInUse);
  const lastUse = Math.max(...unused.map(([, { since }]) => since));
  return [
    ...staleCards.map((device) => ({ key: cardKey(device), dueAt: 0 })),
    ...unused.map(([index]) => ({ key: slotKey(Number(index)), dueAt: lastUse + UNHURRIED_MS })),
  ];
}

/** Changes whenever any device gains something. */
function describeHoldings({ nextCard, peers }: Situation): string {
  const describe = ({ digests, held, pictures }: CardFields) =>
    `${digests}${held}-${pictures?.missing ?? 0}`;
  return [describe(nextCard.fields), ...peers.map(({ card }) => describe(card)).sort()].join();
}
