import type { PictureType } from './file-name';
import { readHeader, type Size } from './headers';

const MB = 1024 * 1024;
export const MOST_BYTES = 20 * MB;
export const MOST_PIXELS = 100_000_000;

export type PictureProblem =
  'not-a-picture' | 'too-large' | 'too-many-pixels' | 'damaged' | 'wrong-hash' | 'disk-full';

/** Its message is a whole sentence for the user, which names the picture and the cause. */
export class PictureError extends Error {
  constructor(
    readonly problem: PictureProblem,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const called = (name?: string): string => (name ? `“${name}”` : 'The picture');

/** Rounded up, so that what is just past a limit does not read as the limit itself. */
const roundedUp = (amount: number) => Math.ceil(amount * 10) / 10;

/** Needs no bytes, so a huge file is refused before it is read. */
export function checkSize(byteCount: number, name?: string): void {
  if (byteCount <= MOST_BYTES) return;
  const message = `${called(name)} is ${roundedUp(byteCount / MB)} MB, and a picture may have up to ${MOST_BYTES / MB} MB.`;
  throw new PictureError('too-large', message);
}

export const damagedPicture = (name?: string, options?: ErrorOptions): PictureError =>
  new PictureError('damaged', `${called(name)} is damaged, and cannot be shown.`, options);

/** The type and size that the bytes themselves give, whatever the name says. */
export function inspectPicture(bytes: Uint8Array, name?: string): Size & { type: PictureType } {
  checkSize(bytes.length, name);
  const header = readHeader(bytes);
  if (!header) {
    const what = bytes.length > 0 ? 'not a PNG, JPEG, GIF, WebP, AVIF or SVG picture' : 'empty';
    throw new PictureError('not-a-picture', `${name ? called(name) : 'The file'} is ${what}.`);
  }
  const { type, size } = header;
  if (!size?.width || !size.height) throw damagedPicture(name);
  const pixels = size.width * size.height;
  if (pixels > MOST_PIXELS) {
    const message = `${called(name)} has ${roundedUp(pixels / 1e6)} megapixels, and a picture may have up to ${MOST_PIXELS / 1e6}.`;
    throw new PictureError('too-many-pixels', message);
  }
  return { type, ...size };
}
