import { groupOf, isConfirmedBy } from '../../storage/sync-state/catch-up-report';
import type { SealedEntry } from '../../storage/sync-state/records';
import { PATIENCE_DAYS, type Card } from './format/card';
import { chunksOfParcel, parcelOf, type SizedChunk } from './format/chunks';
import { readFilter } from './format/filter';
import { groupsAgree, type Holdings } from './holdings';
import { findTrade, type OwnPictures, type Trade } from './pictures/trade';
import { DAY, since, without, type CatchUpState, type KnownDevice } from './state';

/** A device without a card may have been uninstalled, so it is not listed for ever. */
const FORGET_AFTER_MS = 30 * DAY;

/** One of our heads that is not in a card. */
export interface Lack {
  head: SealedEntry;
  chunks: SizedChunk[];
  /** The device once had it. So it has moved on to a later version, or else has lost it. */
  hadIt: boolean;
}

/** Another device with a card that counts. */
export interface Peer {
  id: string;
  card: Card;
  known: KnownDevice;
  /** It does not hold just our heads, or one of us has a picture to send to the other. */
  differs: boolean;
  /** It differs, and this card of its has had no turn of ours. */
  asks: boolean;
  /** The filter can hide a few of these, which the next card then shows. */
  lacks: Lack[];
  trade: Trade;
  mayHold(chunk: string): boolean;
}

/**
 * Compares the other devices' cards with our heads, and notes what they confirm. `expired` names
 * the devices whose cards have waited too long for an answer from them.
 */
export function comparePeers(
  state: CatchUpState,
  cards: Map<string, Card>,
  holdings: Holdings,
  pictures: OwnPictures,
  now: number,
) {
  const peers: Peer[] = [];
  const expired: string[] = [];
  for (const [id, card] of cards) {
    const agree = groupsAgree(holdings.digests, card.digests);
    const mayHold = readFilter(card);
    const sameNotes = !agree.includes(false);
    const trade = findTrade(pictures, card, mayHold, sameNotes);
    const differs = !sameNotes || trade.isOpen;
    const last = state.devices[id];
    const same = last?.salt === card.salt ? last : undefined;
    const differsSince = differs ? since(same?.differsSince, now) : undefined;
    const patience = Math.max(card.patience, PATIENCE_DAYS.least) * DAY;
    if (now - (differsSince ?? now) >= patience) {
      expired.push(id);
      continue;
    }
    const known: KnownDevice = {
      name: card.name,
      seenAt: same?.seenAt ?? Math.min(card.at, now),
      salt: card.salt,
      // A card that has once matched had nothing to ask: any difference since is our own change.
      answered: !differs || same?.answered === true,
      differsSince,
      matched: agree.map((agrees, group) =>
        agrees ? holdings.serial : (last?.matched[group] ?? 0),
      ),
    };
    state.devices[id] = known;
    state.everAnswered = true;
    const unsure = differs ? holdings.heads.filter(({ id }) => !agree[groupOf(id)]) : [];
    const lacks = findLacks(unsure, mayHold, known.matched);
    peers.push({ id, card, known, differs, asks: !known.answered, lacks, trade, mayHold });
  }
  noteAbsent(state, peers, expired, now);
  return { peers, expired };
}

function findLacks(heads: SealedEntry[], mayHold: Peer['mayHold'], confirmed: number[]): Lack[] {
  return heads.flatMap((head) => {
    const chunks = chunksOfParcel(parcelOf(head), head.size).filter(({ name }) => !mayHold(name));
    if (chunks.length === 0) return [];
    return { head, chunks, hadIt: isConfirmedBy({ confirmed }, head.id, head.stamp) };
  });
}

function noteAbsent(state: CatchUpState, peers: Peer[], expired: string[], now: number): void {
  for (const [id, known] of Object.entries(state.devices)) {
    if (peers.some((peer) => peer.id === id)) continue;
    known.goneSince = since(known.goneSince, now);
    if (now - known.goneSince >= FORGET_AFTER_MS && !expired.includes(id)) {
      state.devices = without(state.devices, [id]);
    }
  }
}
