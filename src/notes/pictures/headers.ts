// Reads a picture's type and size from its first bytes, without decoding it.
import type { PictureType } from './file-name';
import { readSvg } from './svg-header';

export interface Size {
  width: number;
  height: number;
}

/** `size` is as the picture is shown, after any rotation. It is absent if the header is broken. */
export interface Header {
  type: PictureType;
  size?: Size;
}

const sized = (width: number, height: number, isTurned = false): Size =>
  isTurned ? { width: height, height: width } : { width, height };

function lettersAt(view: DataView, at: number, count = 4): string {
  let letters = '';
  const end = Math.min(at + count, view.byteLength);
  while (at < end) letters += String.fromCharCode(view.getUint8(at++));
  return letters;
}

/** Whether the Exif data at `at` turns the picture by a quarter, as phones' cameras ask. */
function exifTurns(view: DataView, at: number, end: number): boolean {
  if (at + 8 > end) return false;
  const little = lettersAt(view, at, 2) === 'II';
  const directory = at + view.getUint32(at + 4, little);
  const count = directory + 2 <= end ? view.getUint16(directory, little) : 0;
  for (let entry = directory + 2, left = count; left > 0 && entry + 12 <= end; left--) {
    if (view.getUint16(entry, little) === 0x0112) {
      return [5, 6, 7, 8].includes(view.getUint16(entry + 8, little));
    }
    entry += 12;
  }
  return false;
}

function pngSize(view: DataView): Size | undefined {
  if (lettersAt(view, 12) !== 'IHDR') return undefined;
  let isTurned = false;
  for (let at = 8, name; (name = lettersAt(view, at + 4)) !== 'IDAT';) {
    // Such as the zeros of a download that broke off, which would be read as millions of chunks.
    if (!/^[a-z]{4}$/i.test(name)) return undefined;
    const end = at + 8 + view.getUint32(at);
    if (name === 'eXIf') isTurned = exifTurns(view, at + 8, end);
    at = end + 4;
  }
  return sized(view.getUint32(16), view.getUint32(20), isTurned);
}

/** The markers from C0 to CF start a frame, but for these three. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

function jpegSize(view: DataView): Size {
  let isTurned = false;
  for (let at = 2; ;) {
    // Decoders pass over stray bytes and padding between segments.
    while (view.getUint8(at) !== 0xff || [0, 0xff].includes(view.getUint8(at + 1))) at++;
    const marker = view.getUint8(at + 1);
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker)) {
      return sized(view.getUint16(at + 7), view.getUint16(at + 5), isTurned);
    }
    const end = at + 2 + view.getUint16(at + 2);
    if (marker === 0xe1 && lettersAt(view, at + 4) === 'Exif') {
      isTurned = exifTurns(view, at + 10, end);
    }
    at = end;
  }
}

function webpSize(view: DataView): Size | undefined {
  switch (lettersAt(view, 12)) {
    case 'VP8 ':
      return sized(view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff);
    case 'VP8L': {
      const bits = view.getUint32(21, true);
      return sized((bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1);
    }
    case 'VP8X':
      return sized((view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1);
    default:
      return undefined;
  }
}

/** Where the content of each box with this name starts and ends, between `from` and `to`. */
function boxesNamed(view: DataView, name: string, from: number, to: number): [number, number][] {
  const found: [number, number][] = [];
  for (let at = from; at + 8 <= Math.min(to, view.byteLength);) {
    const length = view.getUint32(at);
    // Only the picture's data, which comes last, has a length of 0 ("the rest") or 1 (64 bits).
    if (length < 8) break;
    if (lettersAt(view, at + 4) === name) found.push([at + 8, at + length]);
    at += length;
  }
  return found;
}

function avifSize(view: DataView): Size | undefined {
  const [properties] = boxesNamed(view, 'meta', 0, view.byteLength)
    .flatMap(([from, to]) => boxesNamed(view, 'iprp', from + 4, to))
    .flatMap((box) => boxesNamed(view, 'ipco', ...box));
  if (!properties) return undefined;
  const isTurned = boxesNamed(view, 'irot', ...properties).some(([at]) => view.getUint8(at) & 1);
  // Tiles and thumbnails have sizes too, and the whole picture is the largest.
  return boxesNamed(view, 'ispe', ...properties)
    .map(([at]) => sized(view.getUint32(at + 4), view.getUint32(at + 8), isTurned))
    .sort((a, b) => b.width * b.height - a.width * a.height)[0];
}

const gifSize = (view: DataView) => sized(view.getUint16(6, true), view.getUint16(8, true));

const SIZE_READERS = { png: pngSize, jpg: jpegSize, gif: gifSize, webp: webpSize, avif: avifSize };

function bitmapType(view: DataView): keyof typeof SIZE_READERS | undefined {
  const start = lettersAt(view, 0, 64);
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpg';
  if (/^GIF8[79]a/.test(start)) return 'gif';
  if (/^RIFF.{4}WEBP/s.test(start)) return 'webp';
  const brands = start.startsWith('ftyp', 4) ? start.slice(8, view.getUint32(0)) : '';
  return /^(?:.{4})*avi[fs]/s.test(brands) ? 'avif' : undefined;
}

/** Nothing if the bytes are of none of the six types. */
export function readHeader(bytes: Uint8Array): Header | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const type = bitmapType(view);
  if (!type) return readSvg(bytes);
  try {
    return { type, size: SIZE_READERS[type](view) };
  } catch (error) {
    // A read past the end: the file stops within its header.
    if ((error as Error).name === 'RangeError') return { type };
    throw error;
  }
}
