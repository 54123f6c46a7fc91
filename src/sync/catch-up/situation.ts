import { storedDeviceNames } from '../../storage/sync-state/catch-up';
import type { Plan } from '../plan';
import type { Board } from './format/board';
import type { Card } from './format/card';
import { holdingsOf, type Holdings } from './holdings';
import { dropIncoming, incomingParcels } from './incoming';
import type { OpenState } from './open-state';
import { dropCopies, pruneCopies } from './outgoing';
import { NextCard, sortOutCards } from './own-card';
import { comparePeers, type Peer } from './peers';
import { takeStock } from './pictures/receive';
import type { OwnPictures } from './pictures/trade';
import type { DeviceNames } from './report';

/** Where this device stands among the others, after taking in. */
export interface Situation {
  open: OpenState;
  board: Board;
  plan: Plan;
  holdings: Holdings;
  pictures: OwnPictures;
  names: DeviceNames;
  peers: Peer[];
  /** Devices whose cards count no more, and should go. */
  staleCards: string[];
  /** Our card in the area, and the one that would replace it. */
  card?: Card;
  nextCard: NextCard;
  cardIsOutdated: boolean;
}

/** Undefined while some heads are still to be sealed. */
export async function assess(
  open: OpenState,
  board: Board,
  plan: Plan,
  defaultName: string,
): Promise<Situation | undefined> {
  const { store, state } = open;
  const holdings = holdingsOf(plan.serial, plan.ledger);
  if (!holdings) return undefined;
  const given = await storedDeviceNames.read(store);
  const names = { own: given.own ?? defaultName, others: given.others };
  const { own: card, others, abandoned } = sortOutCards(store, state, board.cards);
  const pictures = await takeStock(open);
  const { peers, expired } = comparePeers(state, others, holdings, pictures, store.now());

  const allAgree = peers.every(({ differs }) => !differs);
  const allHeard = peers.length > 0 && peers.length === Object.keys(state.devices).length;
  if (allAgree && allHeard && board.slots.size === 0) {
    for (const { parcel } of incomingParcels(state)) dropIncoming(open, parcel);
    dropCopies(open);
  }
  pruneCopies(open, plan.ledger, new Set(peers.flatMap((peer) => peer.card.unfinished)));

  const nextCard = new NextCard(store, state, holdings, pictures, { name: names.own, peers });
  // A new device stays silent until it has a note or has heard of another.
  const hasNothingToSay = !card && peers.length === 0 && holdings.heads.length === 0;
  return {
    open,
    board,
    plan,
    holdings,
    pictures,
    names,
    peers,
    // A damaged card would keep its room for good if its device is gone. If not, it writes another.
    staleCards: [
      ...expired,
      ...abandoned,
      ...board.damagedCards.filter((id) => id !== state.device),
    ],
    card,
    nextCard,
    cardIsOutdated: !hasNothingToSay && nextCard.outdates(card, allAgree),
  };
}
