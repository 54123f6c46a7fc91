import type { Store } from '../../storage/db/store';
import type { CatchUpReport } from '../../storage/sync-state/catch-up-report';
import { chunkCount } from '../remotes/area-format';
import { cardBytes, makeCard, MOST_UNFINISHED_NAMED, PATIENCE_DAYS } from './format/card';
import type { Card, CardFields } from './format/card';
import { chunksOfParcel, parcelOf } from './format/chunks';
import type { Holdings } from './holdings';
import { incomingChunks, unfinishedRecords } from './incoming';
import type { Peer } from './peers';
import { markOf } from './pictures/parcels';
import { isRequestOutdated, requestFor } from './pictures/request';
import type { OwnPictures } from './pictures/trade';
import { DAY, HOUR, randomName, since, type CatchUpState } from './state';

const CARDS_REMEMBERED = 50;
/** Browsers get updated, so a compressor that differed may have come into line. */
const NO_BUNDLES_MS = 30 * DAY;

/** Keeps track of how long this device stays away, so that it can ask others to wait for it. */
export function noteActive(state: CatchUpState, now: number): void {
  if (Math.abs(now - state.activeAt) < HOUR) return;
  state.longestAbsence = Math.max(state.longestAbsence, now - state.activeAt);
  state.activeAt = now;
}

/**
 * For a state that starts afresh. Under a new id, this device would take its own card for that of
 * another which has all its notes. If the card is in fact a copy's, the next write sorts that out.
 */
export function reclaimCard(state: CatchUpState, last: CatchUpReport, cards: Map<string, Card>) {
  const card = cards.get(last.self.id);
  state.device = last.self.id;
  state.written = card ? [{ salt: card.salt, at: card.at }] : [];
  state.everAnswered = last.everAnswered;
}

/**
 * Tells our card from the others'. A copied profile starts with its original's device id, and the
 * first of the two to see a card under that id which it did not write takes a new one. A card of
 * ours that is then left under the old id would count this device twice, and is `abandoned`.
 */
export function sortOutCards(store: Store, state: CatchUpState, cards: Map<string, Card>) {
  const { written } = state;
  const isOurs = ({ salt }: Card) => written.some((card) => card.salt === salt);
  // The browser reverts what was written while its sync was off, perhaps to a card long forgotten.
  const rememberedFrom = written.length < CARDS_REMEMBERED ? 0 : (written[0]?.at ?? 0);
  const found = cards.get(state.device);
  if (found && !isOurs(found) && found.at >= rememberedFrom) state.device = randomName(store);

  const rest = [...cards].filter(([id]) => id !== state.device);
  return {
    own: cards.get(state.device),
    others: new Map(rest.filter(([, card]) => !isOurs(card))),
    abandoned: rest.filter(([, card]) => isOurs(card)).map(([id]) => id),
  };
}

/** The card that this device would write now. */
export class NextCard {
  readonly bytes: number;
  readonly fields: CardFields;

  constructor(
    store: Store,
    private readonly state: CatchUpState,
    private readonly holdings: Holdings,
    private readonly pictures: OwnPictures,
    { name, peers }: { name: string; peers: Peer[] },
  ) {
    const now = store.now();
    const { notes, deletions, digests, heads } = holdings;
    const { misfitAt, longestAbsence } = state;
    const days = Math.ceil((2 * longestAbsence) / DAY);
    const unfinished = unfinishedRecords(state).slice(0, MOST_UNFINISHED_NAMED);
    const request = requestFor(pictures, state, peers);
    const besideHeads = incomingChunks(state).length + pictures.held.length;
    this.fields = {
      name,
      at: Math.max(0, Math.floor(now)),
      salt: randomName(store),
      notes,
      deletions,
      digests,
      unfinished: unfinished.map(({ parcel }) => parcel),
      bundles: misfitAt === undefined || now - since(misfitAt, now) >= NO_BUNDLES_MS,
      patience: Math.min(PATIENCE_DAYS.most, Math.max(PATIENCE_DAYS.least, days)),
      ...(request && { pictures: request }),
      held: heads.reduce((sum, { size }) => sum + chunkCount(size), besideHeads),
    };
    this.bytes = cardBytes(state.device, this.fields, peers.length + 1);
  }

  /** Whether `card` misleads. What only guides a sender does not matter while all agree. */
  outdates(card: Card | undefined, allAgree: boolean): boolean {
    const { fields, state } = this;
    if (!card || card.salt !== state.written.at(-1)?.salt) return true;
    if (card.digests !== fields.digests || card.name !== fields.name) return true;
    if (isRequestOutdated(card.pictures, fields.pictures, this.pictures)) return true;
    return !allAgree && (card.held !== fields.held || card.bundles !== fields.bundles);
  }

  /** Save the state before this is written, or the card would look like a copy's after a crash. */
  issue(): Card {
    const { fields, state, holdings, bytes } = this;
    state.written = [...state.written, { salt: fields.salt, at: fields.at }].slice(
      -CARDS_REMEMBERED,
    );
    const ofHeads = holdings.heads.flatMap((head) => chunksOfParcel(parcelOf(head), head.size));
    const chunks = [...ofHeads.map(({ name }) => name), ...incomingChunks(state)];
    return makeCard(state.device, fields, chunks.concat(this.pictures.held.map(markOf)), bytes);
  }
}
