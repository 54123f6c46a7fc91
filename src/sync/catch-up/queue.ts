import { chunksOfParcel, parcelOf, recordIn, type SizedChunk } from './format/chunks';
import type { Lack, Peer } from './peers';
import { parcelOfPicture } from './pictures/parcels';
import { HOUR, type CatchUpState } from './state';

/** What one device lacks of one parcel. */
export interface Shipment {
  parcel: string;
  chunks: SizedChunk[];
  /** It is a single chunk, and its receiver takes bundles. */
  mayBundle: boolean;
}

export interface QueueContext {
  state: CatchUpState;
  now: number;
  /** Whether the window will hold this head beside the slots. */
  inWindow(lack: Lack): boolean;
  /** Whether the slots hold a chunk of this parcel now. */
  inSlots(parcel: string): boolean;
}

const isSmall = ({ chunks }: Lack) => chunks[0]?.count === 1;
const newestFirst = ({ head: a }: Lack, { head: b }: Lack) =>
  b.rank - a.rank || (a.id < b.id ? -1 : 1);

const shipTo =
  (peer: Peer) =>
  (lack: Lack): Shipment => ({
    parcel: parcelOf(lack.head),
    chunks: lack.chunks,
    mayBundle: peer.card.bundles && isSmall(lack),
  });

/**
 * All that the peers lack, in the order in which it gets room, each chunk once. Those that ask come
 * first, so that a device which is away does not hold up one that is listening. Among them the
 * salts decide, which is a new order every time. Pictures come after the text for all of them,
 * except what the window carries anyway.
 */
export function queueFor(peers: Peer[], context: QueueContext): Shipment[] {
  const bySalt = peers.toSorted((a, b) => (a.card.salt < b.card.salt ? -1 : 1));
  const groups = [bySalt.filter(({ asks }) => asks), bySalt.filter(({ asks }) => !asks)];
  const queued = new Set<string>();
  return groups
    .flatMap((group) => [
      ...group.flatMap((peer) => textFor(peer, context)),
      ...group.flatMap(picturesFor),
      ...group.flatMap((peer) =>
        peer.lacks.filter(context.inWindow).sort(newestFirst).map(shipTo(peer)),
      ),
    ])
    .flatMap((shipment) => {
      const chunks = shipment.chunks.filter(({ name }) => !queued.has(name));
      for (const { name } of chunks) queued.add(name);
      return chunks.length > 0 ? { ...shipment, chunks } : [];
    });
}

/**
 * Small notes go first, the newest first, as a reader would want. Then come the large ones: any
 * that is under way, and then the oldest, so that one which is edited daily cannot shut out the
 * others. Then follow those that the peer once had, and probably does not need.
 */
function textFor(peer: Peer, context: QueueContext): Shipment[] {
  const ship = shipTo(peer);
  const lacks = peer.lacks.toSorted(newestFirst);
  const isNeeded = (lack: Lack) => !lack.hadIt && !context.inWindow(lack);
  const needed = lacks.filter(isNeeded);
  const large = lacks.filter((lack) => !isSmall(lack) && !context.inWindow(lack));
  return [
    ...needed.filter(isSmall).map(ship),
    ...large.flatMap((lack) => versionUnderWay(peer, lack, context) ?? []),
    ...needed
      .filter((lack) => !isSmall(lack))
      .reverse()
      .map(ship),
    ...lacks.filter((lack) => lack.hadIt && !context.inWindow(lack)).map(ship),
  ];
}

function picturesFor({ trade, mayHold }: Peer): Shipment[] {
  return trade.wanted.map(({ file, size }) => {
    const parcel = parcelOfPicture(file);
    const chunks = chunksOfParcel(parcel, size).filter(({ name }) => !mayHold(name));
    return { parcel, chunks, mayBundle: false };
  });
}

/** The rest of the version of this note that the peer has begun to receive, if there is one. */
function versionUnderWay(peer: Peer, { head }: Lack, context: QueueContext): Shipment | undefined {
  const { state, now, inSlots } = context;
  const copies = Object.entries(state.outgoing).filter(([it]) => recordIn(it)?.id === head.id);
  const sizes = new Map(copies.map(([parcel, { size }]) => [parcel, size]));
  sizes.set(parcelOf(head), head.size);
  // After an hour in the slots it may well have been read, with the answer yet to reach us.
  const offered = copies.filter(
    ([it, { since }]) => !peer.asks && now - since > HOUR && inSlots(it),
  );
  const versions = [...peer.card.unfinished, ...offered.map(([parcel]) => parcel)];
  const remainders = versions.map((parcel) => {
    const all = chunksOfParcel(parcel, sizes.get(parcel) ?? 0);
    return { parcel, chunks: all.filter(({ name }) => !peer.mayHold(name)), mayBundle: false };
  });
  const open = remainders.filter(({ chunks }) => chunks.length > 0);
  return open.sort((a, b) => a.chunks.length - b.chunks.length)[0];
}
