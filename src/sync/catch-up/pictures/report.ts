import { NOTHING_PENDING } from '../../../storage/sync-state/picture-report';
import type { LackedPictures, PictureReport } from '../../../storage/sync-state/picture-report';
import { unlinkedDelays } from '../../../storage/sync-state/pictures';
import type { Peer } from '../peers';
import type { CatchUpState } from '../state';
import { isTooLarge, parcelOfPicture, type HeldPicture } from './parcels';
import type { OwnPictures } from './trade';

const notesOf = (pictures: HeldPicture[]) => [...new Set(pictures.flatMap(({ notes }) => notes))];

/** A receipt never rests on the filter alone. So in doubt, every note with a picture goes without. */
export function lackedBy({ trade }: Peer, { held }: OwnPictures): LackedPictures | undefined {
  const notes = notesOf(trade.lacksNoOthers ? trade.lacks : held);
  if (notes.length === 0) return undefined;
  return { toSend: trade.due.length, tooLarge: trade.lacks.filter(isTooLarge).length, notes };
}

/** Undefined if no note uses a picture. */
export function reportOnPictures(
  state: CatchUpState,
  { peers, pictures: { held, missing } }: { peers: Peer[]; pictures: OwnPictures },
): PictureReport | undefined {
  if (held.length + missing.length === 0) return undefined;
  const trades = peers.map(({ trade }) => trade);
  const partOf = (file: string) => state.incoming[parcelOfPicture(file)];
  const keptBack = new Set(trades.flatMap(({ keepsBack }) => keepsBack));
  const offered = new Set(trades.flatMap(({ offers }) => offers));
  const coming = new Set([...offered].filter((file) => !keptBack.has(file) || partOf(file)));
  const parts = [...coming].flatMap((file) => partOf(file) ?? []);

  const lacks = trades.map((trade) => new Set(trade.lacks));
  const onlyHere = held.filter((picture) => lacks.every((lacked) => lacked.has(picture)));
  const tooLarge = onlyHere.filter(isTooLarge);
  return {
    ...NOTHING_PENDING,
    coming: missing.filter((file) => coming.has(file)),
    outOfReach: missing.filter((file) => keptBack.has(file) && !coming.has(file)),
    ...(parts.length > 0 && {
      parts: {
        done: parts.reduce((sum, { stored }) => sum + stored.length, 0),
        total: parts.reduce((sum, { count }) => sum + count, 0),
      },
    }),
    toSend: new Set(trades.flatMap(({ due }) => due)).size,
    unasked: peers.length === 0 ? onlyHere.length - tooLarge.length : 0,
    tooLarge: tooLarge.length,
    delayed: Object.fromEntries([
      ...notesOf(onlyHere).map((id) => [id, 'to-follow']),
      ...notesOf(tooLarge).map((id) => [id, 'too-large']),
      ...unlinkedDelays(held),
    ]),
    problem: Object.values(state.failedPictures ?? {})[0]?.message,
  };
}
