import type { Bytes } from '../../base/digest';
import { mediaTypeOf } from '../../notes/pictures/file-name';
import { checkSize, damagedPicture, inspectPicture } from '../../notes/pictures/inspect';
import { smallerAsWebp } from './webp';

const BITMAP_NAME = 'Pasted image';
/** An early paste waits for the editor. */
const JUST_MADE_MS = 10_000;

/** Browsers hand over a clipboard's bitmap as a file of this name, dated at the paste. */
const isBitmap = ({ name, lastModified }: File) =>
  name === 'image.png' && Math.abs(Date.now() - lastModified) < JUST_MADE_MS;

/** A header can be whole where the rest is not. Loading reads far enough, and decodes nothing. */
async function checkLoads(picture: Blob, name: string): Promise<void> {
  const src = URL.createObjectURL(picture);
  try {
    await new Promise((onload, onerror) => Object.assign(new Image(), { onload, onerror, src }));
  } catch (cause) {
    throw damagedPicture(name, { cause });
  } finally {
    URL.revokeObjectURL(src);
  }
}

/** The bytes to store, which for a file are its own, and the name for its link. */
export async function readPictureFile(file: File): Promise<{ bytes: Bytes; name: string }> {
  const name = isBitmap(file) ? BITMAP_NAME : file.name;
  checkSize(file.size, name);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { type, ...size } = inspectPicture(bytes, name);
  const picture = new Blob([bytes], { type: mediaTypeOf(type) });
  await checkLoads(picture, name);
  const webp = name === BITMAP_NAME && type === 'png' && (await smallerAsWebp(picture, size));
  return { bytes: webp ? new Uint8Array(await webp.arrayBuffer()) : bytes, name };
}
