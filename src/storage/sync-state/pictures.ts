import type { Bytes } from '../../base/digest';
import { matchesName } from '../../notes/pictures/file-name';
import type { Store } from '../db/store';
import { dropPicture, listPictures, readPicture } from '../pictures/pictures';
import { filesByName, notesWithPictures, pictureUsers } from '../pictures/usage';
import type { PictureDelay } from './picture-report';

/** A picture that live notes link to. Sync deals in no others. */
export interface UsedPicture {
  file: string;
  notes: string[];
  /** Those that embed it by a name which no link gives. Other devices learn names only from links. */
  unlinked: string[];
  /** In bytes. Absent if this device lacks it. */
  size?: number;
}

/** Those of the most recently changed notes first. It reads no text, and no picture's bytes. */
export async function readUsedPictures(store: Store): Promise<UsedPicture[]> {
  const summaries = await notesWithPictures(store);
  const users = await pictureUsers(store, summaries);
  if (users.size === 0) return [];
  const stored = new Map((await listPictures(store)).map((picture) => [picture.file, picture]));
  const targets = new Map(summaries.map(({ id, pictures }) => [id, pictures?.targets]));
  const linked = filesByName(summaries);
  return [...users].map(([file, notes]) => {
    const picture = stored.get(file);
    const untold = picture?.names.filter((name) => name !== file && !linked.has(name)) ?? [];
    const unlinked = notes.filter((id) => untold.some((name) => targets.get(id)?.includes(name)));
    return { file, notes, unlinked, size: picture?.size };
  });
}

/** Entries for a report's `delayed`. They go last, as no remote can help these notes. */
export const unlinkedDelays = (pictures: UsedPicture[]) =>
  pictures.flatMap(({ unlinked }) =>
    unlinked.map((id): [string, PictureDelay] => [id, 'unlinked']),
  );

/** Chromium keeps a large value in a file of its own, and this is how it reports the file's loss. */
function unlessLost(error: unknown): undefined {
  if (!(error instanceof DOMException) || error.name !== 'NotReadableError') throw error;
  return undefined;
}

/**
 * A picture's bytes, for sending. Damaged ones would be refused and asked for again without end, so
 * they are removed, and this device then asks for the picture itself.
 */
export async function readSoundPicture(store: Store, file: string): Promise<Bytes | undefined> {
  const bytes = await readPicture(store, file).catch(unlessLost);
  if (ArrayBuffer.isView(bytes) && (await matchesName(bytes, file))) return bytes;
  await dropPicture(store, file);
  return undefined;
}
