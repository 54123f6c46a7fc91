// How pictures are named in slots and in a card's filter.
import { isPictureFile } from '../../../notes/pictures/file-name';
import type { UsedPicture } from '../../../storage/sync-state/pictures';

/** Part of the format. The largest takes 44 turns, so a larger one is left to a server. */
export const MOST_CARRIED_BYTES = 2 * 1024 * 1024;

const PARCEL_PREFIX = 'file.';

export type HeldPicture = Required<UsedPicture>;

export const isHeld = (picture: UsedPicture): picture is HeldPicture => picture.size !== undefined;

export const isTooLarge = ({ size }: HeldPicture) => size > MOST_CARRIED_BYTES;

export const parcelOfPicture = (file: string) => PARCEL_PREFIX + file;

/** Undefined for a parcel of another kind. */
export function pictureIn(parcel: string): string | undefined {
  const file = parcel.slice(PARCEL_PREFIX.length);
  return parcel.startsWith(PARCEL_PREFIX) && isPictureFile(file) ? file : undefined;
}

export const markOfLarge = (file: string) => `large.${file}`;

/** The one name that a picture has in the filter of a device which holds it. */
export const markOf = (picture: HeldPicture) =>
  isTooLarge(picture) ? markOfLarge(picture.file) : parcelOfPicture(picture.file);
