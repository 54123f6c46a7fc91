// fflate reads a zip whole or from front to back. Starting from the central directory instead
// gives every size before anything is unpacked, and lets attachments go unread.
import type { Bytes } from '../../../base/digest';
import { identityName } from '../identity/zip-names';
import { LimitError, MOST_FILES } from '../import/limits';
import { guessNames } from './name-encoding';
import { readRange } from './source-file';

export interface ZipEntry {
  path: string;
  identityPath?: string;
  /** Says how its name was read, if that is a guess. */
  doubt?: string;
  method: number;
  encrypted: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  headerAt: number;
  modified?: number;
}

const END = 0x06054b50;
const END_BYTES = 22;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;
const IN_ZIP64_FIELD = 0xffffffff;
const EXTRA = { zip64: 0x0001, unixTime: 0x5455, unicodePath: 0x7075 };
const LARGEST_DIRECTORY = MOST_FILES * 256;

export const damagedZip = (cause?: unknown) =>
  new Error('The zip is damaged or incomplete. Export or download it again.', { cause });

export const viewOf = (bytes: Bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const isMarkedUtf8 = (view: DataView, at: number) => (view.getUint16(at + 8, true) & 0x800) > 0;
const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function locateDirectory(zip: Blob): Promise<{ start: number; size: number }> {
  // Only a comment of up to 64 KB may follow the end record, and a locator of 20 bytes precede it.
  const tail = viewOf(await readRange(zip, Math.max(0, zip.size - 0xffff - 42), zip.size));
  let at = tail.byteLength - END_BYTES;
  while (tail.getUint32(at, true) !== END) at--;
  if (at < 20 || tail.getUint32(at - 20, true) !== ZIP64_LOCATOR) {
    return { size: tail.getUint32(at + 12, true), start: tail.getUint32(at + 16, true) };
  }
  const recordAt = uint64(tail, at - 12);
  const record = viewOf(await readRange(zip, recordAt, recordAt + 56));
  return { size: uint64(record, 40), start: uint64(record, 48) };
}

function extraFields(bytes: Bytes): Map<number, Bytes> {
  const fields = new Map<number, Bytes>();
  const view = viewOf(bytes);
  for (let at = 0; at + 4 <= bytes.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    fields.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return fields;
}

function pathOf(name: string): string {
  return name
    .replaceAll('\\', '/')
    .replace(/^(\.?\/)+/, '')
    .normalize();
}

/** Many tools write UTF-8 without setting the flag that says so. */
function* unmarkedNames(directory: Bytes): Generator<Bytes> {
  const view = viewOf(directory);
  for (let at = 0; at + ENTRY_BYTES <= directory.length && view.getUint32(at, true) === ENTRY;) {
    const extraAt = at + ENTRY_BYTES + view.getUint16(at + 28, true);
    if (!isMarkedUtf8(view, at)) yield directory.subarray(at + ENTRY_BYTES, extraAt);
    at = extraAt + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
}

function modifiedOf(dosStamp: number, unixTime?: Bytes): number | undefined {
  if (unixTime && unixTime.length >= 5) return viewOf(unixTime).getUint32(1, true) * 1000;
  const bits = (from: number, count: number) => (dosStamp >>> from) & ((1 << count) - 1);
  // Tools with no date to give write the first year that the format can hold.
  if (bits(25, 7) === 0) return undefined;
  const day = [1980 + bits(25, 7), bits(21, 4) - 1, bits(16, 5)] as const;
  return new Date(...day, bits(11, 5), bits(5, 6), bits(0, 5) * 2).getTime();
}

function* entriesOf(directory: Bytes): Generator<ZipEntry> {
  const view = viewOf(directory);
  const guess = guessNames(unmarkedNames(directory));
  for (let at = 0; at < directory.length;) {
    if (view.getUint32(at, true) !== ENTRY) throw damagedZip();
    const extraAt = at + ENTRY_BYTES + view.getUint16(at + 28, true);
    const commentAt = extraAt + view.getUint16(at + 30, true);
    const extra = extraFields(directory.subarray(extraAt, commentAt));
    const zip64 = extra.get(EXTRA.zip64);
    let widened = 0;
    const wide = (offset: number) => {
      const value = view.getUint32(at + offset, true);
      return value === IN_ZIP64_FIELD && zip64 ? uint64(viewOf(zip64), 8 * widened++) : value;
    };
    const unicode = extra.get(EXTRA.unicodePath)?.subarray(5);
    const name = unicode ?? directory.subarray(at + ENTRY_BYTES, extraAt);
    const isGuessed = guess && !unicode && !isMarkedUtf8(view, at);
    const path = pathOf(identityName(name));
    yield {
      path,
      ...(isGuessed && { path: pathOf(guess.decode(name)), identityPath: path }),
      doubt: isGuessed && name.some((byte) => byte > 127) ? guess.doubt : undefined,
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      modified: modifiedOf(view.getUint32(at + 12, true), extra.get(EXTRA.unixTime)),
      checksum: view.getUint32(at + 16, true),
      // In the order of the Zip64 field.
      size: wide(24),
      packedSize: wide(20),
      headerAt: wide(42),
    };
    at = commentAt + view.getUint16(at + 32, true);
  }
}

/** The files of a zip, without its folders. */
export async function* listZip(zip: Blob): AsyncGenerator<ZipEntry> {
  try {
    const { start, size } = await locateDirectory(zip);
    if (start + size > zip.size) throw damagedZip();
    if (size > LARGEST_DIRECTORY) throw new LimitError('files');
    let packed = 0;
    for (const entry of entriesOf(await readRange(zip, start, start + size))) {
      // Entries that share their bytes are how a small zip unpacks without end.
      packed += entry.packedSize;
      if (packed > start) throw damagedZip();
      if (!entry.path.endsWith('/')) yield entry;
    }
  } catch (error) {
    // A DataView throws this when a field lies outside the bytes that are there.
    throw error instanceof RangeError ? damagedZip(error) : error;
  }
}
