// Takes a stored picture out of Flyleaf: to a file, or to the clipboard.
import { saveFile } from '../browser/save-file';
import type { PictureSource } from '../notes/pictures/source';

/** Under the name that its link gives it, and with the extension of what it really is. */
export function savedNameOf(file: string, name: string): string {
  const stem = name
    .replace(/\.(?:png|jpe?g|gif|webp|avif|svg)$/i, '')
    .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
    .replace(/^[\s.]+/, '');
  return ([...stem].slice(0, 60).join('').trim() || 'Picture') + file.slice(file.lastIndexOf('.'));
}

/** Byte for byte. */
export async function savePicture(source: PictureSource, file: string, name: string) {
  saveFile(savedNameOf(file, name), await source.blob(file));
}

async function asPng(image: HTMLImageElement): Promise<Blob> {
  await image.decode();
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

/** The clipboard takes only PNG, so any other picture is drawn from `image`, which shows it. */
export function copyPicture(source: PictureSource, file: string, image: HTMLImageElement) {
  // Given as a promise, so that the write starts while the click still permits it.
  const png = file.endsWith('.png') ? source.blob(file) : asPng(image);
  return navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
}
