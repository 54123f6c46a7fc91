import { base64 } from '../../base/digest';
import type { NoteRecord } from '../../notes/crdt/record';
import { utf8Length } from '../../notes/text';
import type { Cost, RecordKey } from '../remote';

// All of these are part of the format: devices that disagree on them undo each other's writes.
export const RECORD_BUDGET: Cost = { bytes: 100_000, items: 480 };
export const SETTINGS_BUDGET: Cost = { bytes: 2000, items: 32 };
export const SETTING_PREFIX = 's1.';
export const CHUNK_LENGTH = 8000;
/** The most that one item may cost. */
export const ITEM_BYTES = 8192;

const CHUNK_KEY = /^n1\.([a-z2-7]{10})\.([a-z2-7]{12})\.(0|[1-9]\d{0,5})\.([1-9]\d{0,5})$/;
const NEWER_KEY = /^n(?:[2-9]|[1-9]\d+)\.([a-z2-7]{10})\./;

export interface ChunkKey {
  id: string;
  hash: string;
  index: number;
  count: number;
}

export function parseChunkKey(key: string): ChunkKey | undefined {
  const [, id, hash, index, count] = CHUNK_KEY.exec(key) ?? [];
  if (!id || !hash || Number(index) >= Number(count)) return undefined;
  return { id, hash, index: Number(index), count: Number(count) };
}

/** The note that `key` belongs to, if a later format wrote it. */
export function newerNoteOf(key: string): string | undefined {
  return NEWER_KEY.exec(key)?.[1];
}

/** The same for every chunk of one record. */
export function groupName({ id, hash, count }: Omit<ChunkKey, 'index'>): string {
  return `${id}.${hash}.${count}`;
}

export const base64Length = (size: number) => Math.ceil((size * 4) / 3);
export const chunkCount = (size: number) => Math.ceil(base64Length(size) / CHUNK_LENGTH);

export function recordName({ id, hash, size }: RecordKey): string {
  return groupName({ id, hash, count: chunkCount(size) });
}

export function chunksOf({ id, hash, bytes }: NoteRecord): [key: string, value: string][] {
  const text = base64(bytes);
  const count = chunkCount(bytes.length);
  return Array.from({ length: count }, (_, index) => [
    `n1.${id}.${hash}.${index}.${count}`,
    text.slice(index * CHUNK_LENGTH, (index + 1) * CHUNK_LENGTH),
  ]);
}

/** The 4 is Firefox's. Chromium writes `<` as six bytes, so unknown values are counted that way. */
export function itemCost(key: string, value: unknown): Cost {
  const json = JSON.stringify(value) ?? '';
  const isPlain = !json.includes('<') && !/[^\0-\x7f]/.test(json);
  const length = isPlain ? json.length : utf8Length(json.replaceAll('<', '\\u003C'));
  return { bytes: utf8Length(key) + length + 4, items: 1 };
}

/** What a record of `size` bytes will cost, known without its bytes. */
export function recordCost(size: number): Cost {
  const items = chunkCount(size);
  const bare = `n1.0123456789.0123456789ab..${items}""`.length + 4;
  let bytes = base64Length(size);
  for (let index = 0; index < items; index++) bytes += bare + String(index).length;
  return { bytes, items };
}
