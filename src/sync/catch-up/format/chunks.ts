import { base64 } from '../../../base/digest';
import type { RecordKey } from '../../remote';
import { base64Length, CHUNK_LENGTH, chunkCount } from '../../remotes/area-format';

// A parcel is any run of bytes that slots carry, cut into chunks as a record is in the window. A
// record's parcel is named `<note>.<hash>`, and a picture's `file.<its file name>`.

/** 72 MB, which is more than any record that can be opened. */
const MOST_CHUNKS = 12_000;

const CHUNK_NAME = /^([a-z0-9.]{1,64})\.(0|[1-9]\d{0,4})\.([1-9]\d{0,4})$/;
const RECORD_PARCEL = /^([a-z2-7]{10})\.([a-z2-7]{12})$/;

export interface Chunk {
  parcel: string;
  index: number;
  count: number;
}

/** A chunk of one of our own parcels. `length` is that of its base64. */
export interface SizedChunk extends Chunk {
  name: string;
  length: number;
}

export const chunkName = ({ parcel, index, count }: Chunk) => `${parcel}.${index}.${count}`;

export function parseChunkName(name: string): Chunk | undefined {
  const [, parcel, index, count] = CHUNK_NAME.exec(name) ?? [];
  if (!parcel || Number(index) >= Number(count) || Number(count) > MOST_CHUNKS) return undefined;
  return { parcel, index: Number(index), count: Number(count) };
}

export const parcelOf = ({ id, hash }: Pick<RecordKey, 'id' | 'hash'>) => `${id}.${hash}`;

/** Undefined for a parcel of another kind. */
export function recordIn(parcel: string): Pick<RecordKey, 'id' | 'hash'> | undefined {
  const [, id, hash] = RECORD_PARCEL.exec(parcel) ?? [];
  return id && hash ? { id, hash } : undefined;
}

export function chunksOfParcel(parcel: string, size: number): SizedChunk[] {
  const count = chunkCount(size);
  const chunks: SizedChunk[] = [];
  for (let index = 0; index < count; index++) {
    const length = Math.min(CHUNK_LENGTH, base64Length(size) - index * CHUNK_LENGTH);
    chunks.push({ parcel, index, count, length, name: chunkName({ parcel, index, count }) });
  }
  return chunks;
}

export function chunkText(bytes: Uint8Array, index: number): string {
  const bytesAChunk = (CHUNK_LENGTH * 3) / 4;
  return base64(bytes.subarray(index * bytesAChunk, (index + 1) * bytesAChunk));
}
