import { matchesName } from '../../notes/pictures/file-name';
import type { Store } from '../../storage/db/store';
import { readSoundPicture, type UsedPicture } from '../../storage/sync-state/pictures';
import type { Copy, PictureShelf } from './shelf';
import type { Memo } from './shelf-memory';
import { takeInPicture } from './take-in';

const TOO_LARGE = 'The server refused a picture as too large. Raise its upload limit.';

/** One picture as this device and a shelf have it, and what is left to do about it. */
export interface Errand extends UsedPicture {
  copy?: Copy;
  flagged: boolean;
  memo: Memo;
  /** `send` uploads a picture that the shelf lacks or, if a check finds it so, has damaged. */
  task?: 'fetch' | 'send';
}

export async function findErrand(
  shelf: PictureShelf,
  picture: UsedPicture,
  now: number,
  memo: Memo = {},
): Promise<Errand> {
  const { copy, flagged } = await shelf.find(picture.file);
  const errand = { ...picture, copy, flagged };
  if (picture.size === undefined) {
    const { missedAt = now } = memo;
    if (!copy) return { ...errand, memo: { missedAt } };
    const isReplaced = memo.damaged !== undefined && memo.damaged !== copy.revision;
    return {
      ...errand,
      memo: { ...(isReplaced ? forNewCopy(memo, copy) : memo), missedAt },
      task: 'fetch',
    };
  }
  // Downloading every file to check it would double the traffic, so a new one goes by its length.
  const seemsSound = memo.sound
    ? memo.sound === copy?.revision
    : (copy?.size ?? picture.size) === picture.size;
  if (copy && seemsSound && !flagged) return { ...errand, memo: { sound: copy.revision } };
  return { ...errand, memo, task: 'send' };
}

/**
 * A new copy of a damaged file is tried at once, but later ones after growing pauses. If the server
 * spoils every copy, each flag brings another upload, and the two devices would never stop.
 */
function forNewCopy({ replaced = 0, triedAt }: Memo, { revision }: Copy): Memo {
  const damaged = replaced > 0 ? revision : undefined;
  return { damaged, replaced: replaced + 1, tries: replaced + 1, triedAt };
}

/** Brings `errand` up to date with what it did. */
export function runErrand(store: Store, shelf: PictureShelf, errand: Errand, signal: AbortSignal) {
  return (errand.task === 'fetch' ? download : upload)(store, shelf, errand, signal);
}

async function download(store: Store, shelf: PictureShelf, errand: Errand, signal: AbortSignal) {
  const { file, copy, flagged, memo } = errand;
  const bytes = await shelf.read(file, signal);
  const result = bytes ? await takeInPicture(store, file, bytes) : 'damaged';
  if (result === 'stored') {
    errand.task = undefined;
    errand.memo = { sound: copy?.revision };
  } else {
    memo.damaged = copy?.revision;
  }
  // It is never removed instead: the fault may lie in this download, and the file be the last copy.
  const needsFlag = result === 'damaged';
  if (needsFlag !== flagged) await shelf.setFlag(file, needsFlag, signal);
}

async function upload(store: Store, shelf: PictureShelf, errand: Errand, signal: AbortSignal) {
  const { file, copy, flagged, memo } = errand;
  // Checked first, because on some servers an upload that is cut destroys the file that was there.
  const found = copy && (await shelf.read(file, signal));
  if (found && (await matchesName(found, file))) {
    memo.sound = copy.revision;
  } else {
    const bytes = await readSoundPicture(store, file);
    if (bytes && (await shelf.write(file, bytes, signal)) === 'too-large') {
      memo.problem = { message: TOO_LARGE, general: false };
    }
    if (!bytes || memo.problem) return;
    memo.sound = undefined;
  }
  errand.task = undefined;
  if (flagged) await shelf.setFlag(file, false, signal);
}
