// Browsers encode a clipboard's bitmap in a hurry, as a PNG that is often twice the size it need be.
import type { Size } from '../../notes/pictures/headers';

const FROM_BYTES = 500 * 1024;
/** Browser sync carries no more, and few bitmaps but photographs are larger. */
const LOSSY_FROM_BYTES = 2 * 1024 * 1024;
const LONGEST_SIDE = 16_383;
/** Encoding more would take many seconds, and hundreds of megabytes. */
const MOST_PIXELS = 25_000_000;
const LOSSLESS = 1;
const LOSSY = 0.92;
/** Lossy WebP halves the resolution of colour, which shows as such errors around coloured text. */
const VISIBLE_ERROR = 40;
const MOST_VISIBLE_ERRORS = 100;

async function drawn(picture: Blob): Promise<OffscreenCanvasRenderingContext2D> {
  const bitmap = await createImageBitmap(picture);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no canvas.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context;
}

const pixelsOf = (context: OffscreenCanvasRenderingContext2D) =>
  context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;

function looksTheSame(original: Uint8ClampedArray, copy: Uint8ClampedArray): boolean {
  let errors = 0;
  for (let at = 0; at < original.length && errors <= MOST_VISIBLE_ERRORS; at++) {
    if (Math.abs((original[at] ?? 0) - (copy[at] ?? 0)) > VISIBLE_ERROR) errors++;
  }
  return errors <= MOST_VISIBLE_ERRORS;
}

async function encode(png: Blob): Promise<Blob> {
  const context = await drawn(png);
  const withQuality = (quality: number) =>
    context.canvas.convertToBlob({ type: 'image/webp', quality });
  if (png.size > LOSSY_FROM_BYTES) {
    const lossy = await withQuality(LOSSY);
    if (looksTheSame(pixelsOf(context), pixelsOf(await drawn(lossy)))) return lossy;
  }
  return withQuality(LOSSLESS);
}

/** Nothing if the PNG is as good. */
export async function smallerAsWebp(png: Blob, { width, height }: Size): Promise<Blob | undefined> {
  const fits = Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS;
  if (png.size <= FROM_BYTES || !fits) return undefined;
  try {
    const webp = await encode(png);
    return webp.type === 'image/webp' && webp.size < png.size * 0.9 ? webp : undefined;
  } catch (error) {
    console.warn('The bitmap could not be made smaller, and is stored as it is.', error);
    return undefined;
  }
}
