import type { Bytes } from '../../base/digest';
import { matchesName } from '../../notes/pictures/file-name';
import type { Store } from '../db/store';
import { dropPicture, listPictures, readPicture } from '../pictures/pictures';
import { pictureUsers } from '../pictures/usage';

/** A picture that live notes link to. Sync deals in no others. */
export interface UsedPicture {
  file: string;
  notes: string[];
  /** In bytes. Absent if this device lacks it. */
  size?: number;
}

/** Those of the most recently changed notes first. It reads no text, and no picture's bytes. */
export async function readUsedPictures(store: Store): Promise<UsedPicture[]> {
  const users = await pictureUsers(store);
  if (users.size === 0) return [];
  const sizes = new Map((await listPictures(store)).map(({ file, size }) => [file, size]));
  return [...users].map(([file, notes]) => ({ file, notes, size: sizes.get(file) }));
}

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
