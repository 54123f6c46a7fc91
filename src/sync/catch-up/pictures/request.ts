import { MOST_PICTURES_ASKED, type PictureRequest } from '../format/card';
import type { Peer } from '../peers';
import type { CatchUpState } from '../state';
import { parcelOfPicture } from './parcels';
import type { OwnPictures } from './trade';

/**
 * What our card says of pictures: nothing if no note uses one. It has room to ask for only a few,
 * so those that some device offers come first, or ones that nobody has would shut them out. A device
 * that has just spoken counts for more than one that may be gone.
 */
export function requestFor(
  { held, missing, refused }: OwnPictures,
  state: CatchUpState,
  peers: Peer[],
): PictureRequest | undefined {
  if (held.length + missing.length === 0) return undefined;
  const offersOf = (some: Peer[]) => {
    const offers = some.flatMap(({ trade }) => trade.offers);
    // A full filter offers a tenth of the large pictures by mistake, and nobody would send those.
    const keptBack = new Set(some.flatMap(({ trade }) => trade.keepsBack));
    const begun = offers.filter((file) => parcelOfPicture(file) in state.incoming);
    return [...begun, ...offers.filter((file) => !keptBack.has(file))];
  };
  const inOrder = new Set([
    ...offersOf(peers.filter(({ asks }) => asks)),
    ...offersOf(peers),
    ...peers.flatMap(({ trade }) => trade.offers),
    ...missing.filter((file) => !refused.includes(file)),
  ]);
  return { missing: missing.length, asks: [...inOrder].slice(0, MOST_PICTURES_ASKED) };
}

/** Whether a card that says `written` misleads. Another choice among the missing is no reason. */
export function isRequestOutdated(
  written: PictureRequest | undefined,
  next: PictureRequest | undefined,
  { missing, refused }: OwnPictures,
): boolean {
  if (!written || !next) return written !== next;
  const isWanted = (file: string) => missing.includes(file) && !refused.includes(file);
  const hasOtherCounts = written.missing !== next.missing || written.asks.length < next.asks.length;
  return hasOtherCounts || !written.asks.every(isWanted);
}
