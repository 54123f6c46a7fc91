// A picture that this device cannot store or read must not fail the pass, which carries text too.
import type { Bytes } from '../../../base/digest';
import { causeOf } from '../../../base/errors';
import { readSoundPicture, type UsedPicture } from '../../../storage/sync-state/pictures';
import { takeInPicture } from '../../pictures/take-in';
import type { OpenState } from '../open-state';
import { DAY, since, without } from '../state';
import { isHeld } from './parcels';

function noteFailure({ state, store }: OpenState, file: string, held: boolean, error: unknown) {
  const failure = { message: causeOf(error), at: store.now(), held };
  state.failedPictures = { ...state.failedPictures, [file]: failure };
}

export async function tryToRead(open: OpenState, file: string): Promise<Bytes | undefined> {
  open.state.failedPictures &&= without(open.state.failedPictures, [file]);
  try {
    return await readSoundPicture(open.store, file);
  } catch (error) {
    noteFailure(open, file, true, error);
    return undefined;
  }
}

export async function tryToTakeIn(open: OpenState, file: string, bytes: Bytes) {
  try {
    return await takeInPicture(open.store, file, bytes);
  } catch (error) {
    noteFailure(open, file, false, error);
    return 'failed';
  }
}

/** Forgets those that are settled or a day old. No sooner, as fetching one again takes many turns. */
export function pruneFailures({ state, store }: OpenState, used: UsedPicture[]): void {
  const now = store.now();
  const current = Object.entries(state.failedPictures ?? {}).filter(
    ([file, { at, held }]) =>
      now - since(at, now) < DAY && used.some((it) => it.file === file && isHeld(it) === held),
  );
  state.failedPictures = current.length > 0 ? Object.fromEntries(current) : undefined;
}
