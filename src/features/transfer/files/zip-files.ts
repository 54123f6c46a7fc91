import { Inflate, inflateSync, ZipPassThrough } from 'fflate';
import type { Bytes } from '../../../base/digest';
import { CHUNK_BYTES, rangeReader, type Read, type SourceFile } from './source-file';
import { damagedZip, listZip, viewOf, type ZipEntry } from './zip-directory';

const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const STORED = 0;
const DEFLATED = 8;
/** Deflate expands up to a thousandfold before the size can be checked. */
const INFLATE_BYTES = 8192;

export function isZip(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && ['3,4', '5,6'].includes(`${head[2]},${head[3]}`);
}

function readerOf(zip: Blob): Read {
  const read = rangeReader(zip);
  return (start, end) => (end > zip.size ? Promise.reject(damagedZip()) : read(start, end));
}

async function dataStart(read: Read, { headerAt, encrypted, method }: ZipEntry): Promise<number> {
  if (encrypted) throw new Error('Protected by a password. Unzip it and import the folder.');
  if (method !== STORED && method !== DEFLATED) {
    throw new Error('Compressed by a method other than Deflate. Unzip it and import the folder.');
  }
  const header = viewOf(await read(headerAt, headerAt + LOCAL_HEADER_BYTES));
  if (header.getUint32(0, true) !== LOCAL_HEADER) throw damagedZip();
  return headerAt + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
}

function decoderOf({
  method,
  size,
  packedSize,
}: ZipEntry): (packed: Bytes, last: boolean) => Bytes[] {
  if (method === STORED) return (packed) => [packed];
  // Setting up a stream costs more than a small file does. The spare byte shows an overrun.
  if (packedSize <= INFLATE_BYTES && size <= CHUNK_BYTES) {
    return (packed) => [inflateSync(packed, { out: new Uint8Array(size + 1) }) as Bytes];
  }
  const ready: Bytes[] = [];
  const inflate = new Inflate((part) => ready.push(part as Bytes));
  return (packed, last) => {
    inflate.push(packed, last);
    return ready.splice(0);
  };
}

async function* unpack(read: Read, entry: ZipEntry): AsyncGenerator<Bytes> {
  const start = await dataStart(read, entry);
  const end = start + entry.packedSize;
  const decode = decoderOf(entry);
  // fflate offers its CRC-32 only as part of this class, which counts the size too.
  const tally = new ZipPassThrough('');
  tally.ondata = () => {};

  const step = entry.method === STORED ? CHUNK_BYTES : INFLATE_BYTES;
  for (let at = start; at < end; at += step) {
    const packed = await read(at, Math.min(end, at + step));
    let parts: Bytes[];
    try {
      parts = decode(packed, at + step >= end);
    } catch (cause) {
      throw damagedZip(cause);
    }
    for (const part of parts) {
      tally.push(part);
      if (tally.size > entry.size) throw damagedZip();
      yield part;
    }
  }
  tally.push(new Uint8Array(), true);
  if (tally.size !== entry.size || tally.crc >>> 0 !== entry.checksum) throw damagedZip();
}

/** No file gives more bytes than its `size`, so limits can be checked before reading. */
export async function* filesOfZip(zip: Blob, label: string): AsyncGenerator<SourceFile> {
  const read = readerOf(zip);
  for await (const entry of listZip(zip)) {
    const { path, identityPath, doubt, size, packedSize, modified } = entry;
    const slice = async () => {
      const start = await dataStart(read, entry);
      return zip.slice(start, start + packedSize);
    };
    yield {
      path,
      identityPath,
      doubt,
      label: `${label}/${path}`,
      size,
      packedSize,
      modified,
      picked: false,
      chunks: () => unpack(read, entry),
      slice: entry.method === STORED ? slice : undefined,
    };
  }
}
