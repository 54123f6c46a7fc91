import type { Bytes } from '../../base/digest';
import { matchesName } from '../../notes/pictures/file-name';
import { PictureError } from '../../notes/pictures/inspect';
import type { Store } from '../../storage/db/store';
import { receivePicture } from '../../storage/pictures/pictures';

/**
 * Stores bytes from outside, if they are the picture that they are said to be. `damaged`: another
 * copy may do. `refused`: they have the right hash but are no picture to us, so no copy will.
 */
export async function takeInPicture(
  store: Store,
  file: string,
  bytes: Bytes,
): Promise<'stored' | 'damaged' | 'refused'> {
  try {
    await receivePicture(store, file, bytes);
    return 'stored';
  } catch (error) {
    if (!(error instanceof PictureError) || error.problem === 'disk-full') throw error;
    return (await matchesName(bytes, file)) ? 'refused' : 'damaged';
  }
}
