import { readUsedPictures } from '../../../storage/sync-state/pictures';
import { chunkCount } from '../../remotes/area-format';
import { parseChunkName } from '../format/chunks';
import type { Slot } from '../format/slot';
import { addChunk, dropIncoming } from '../incoming';
import type { OpenState } from '../open-state';
import { pruneFailures, tryToTakeIn } from './failures';
import { MOST_CARRIED_BYTES, pictureIn } from './parcels';
import { sortOutPictures, type OwnPictures } from './trade';

const notToAskFor = ({ state }: OpenState) => [
  ...(state.refusedPictures ?? []),
  ...Object.keys(state.failedPictures ?? {}),
];

/** Takes the pictures that our notes use from these slots. Call it once their notes are stored. */
export async function receivePictures(open: OpenState, slots: Slot[]): Promise<void> {
  const { state, store } = open;
  const pieces = slots
    .flatMap(({ chunks }) => Object.entries(chunks))
    .flatMap(([name, text]) => {
      const chunk = parseChunkName(name);
      const file = chunk && pictureIn(chunk.parcel);
      return file && chunk.count <= chunkCount(MOST_CARRIED_BYTES) ? { file, chunk, text } : [];
    });
  if (pieces.length === 0) return;

  const wanted = new Set(sortOutPictures(await readUsedPictures(store)).missing);
  for (const file of notToAskFor(open)) wanted.delete(file);
  for (const { file, chunk, text } of pieces) {
    const bytes = wanted.has(file) && (await addChunk(open, chunk, text));
    const result = bytes && (await tryToTakeIn(open, file, bytes));
    // A damaged one is still missing from our next card, and so is sent again.
    if (!result || result === 'damaged') continue;
    wanted.delete(file);
    state.gained = true;
    if (result === 'refused') (state.refusedPictures ??= []).push(file);
  }
}

/** Reads our pictures, and forgets what was kept for those that have come or are no longer used. */
export async function takeStock(open: OpenState): Promise<OwnPictures> {
  const { state, store } = open;
  const used = await readUsedPictures(store);
  pruneFailures(open, used);
  const own = sortOutPictures(used);
  const missing = new Set(own.missing);
  for (const parcel of Object.keys(state.incoming)) {
    const file = pictureIn(parcel);
    if (file && !missing.has(file)) dropIncoming(open, parcel);
  }
  state.refusedPictures &&= state.refusedPictures.filter((file) => missing.has(file));
  return { ...own, refused: notToAskFor(open) };
}
