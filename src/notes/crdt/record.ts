import { base32, joinBytes, sha256, type Bytes } from '../../base/digest';
import { fromWire, InvalidRecordError, toWire } from './record-wire';
import type { Version } from './version';

export { fromWire, InvalidRecordError, toWire, type Wire } from './record-wire';

/** A version as it travels. Immutable: compressors differ, so received bytes are never resealed. */
export interface NoteRecord {
  id: string;
  hash: string;
  bytes: Bytes;
}

export const INFLATE_LIMIT_BYTES = 64 * 1024 * 1024;

/** The record may well be valid, so it must be left where it is. */
export class OversizeRecordError extends Error {
  override name = 'OversizeRecordError';

  constructor() {
    super('The record unpacks to more than 64 MB.');
  }
}

export async function hashRecord(id: string, bytes: Uint8Array): Promise<string> {
  return base32(await sha256(id, bytes)).slice(0, 12);
}

export async function sealRecord(id: string, version: Version): Promise<NoteRecord> {
  const json = new TextEncoder().encode(JSON.stringify(toWire(version)));
  const bytes = await transform(json, new CompressionStream('deflate-raw'), Infinity);
  return { id, hash: await hashRecord(id, bytes), bytes };
}

/** Rejects with `InvalidRecordError` or `OversizeRecordError`, whatever the bytes. */
export async function openRecord({ id, hash, bytes }: NoteRecord): Promise<Version> {
  if (hash !== (await hashRecord(id, bytes))) throw new InvalidRecordError('its hash is wrong');
  let json: unknown;
  try {
    const utf8 = await transform(
      bytes,
      new DecompressionStream('deflate-raw'),
      INFLATE_LIMIT_BYTES,
    );
    json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(utf8));
  } catch (cause) {
    if (cause instanceof OversizeRecordError) throw cause;
    throw new InvalidRecordError('it is not compressed JSON', { cause });
  }
  return fromWire(json);
}

/** A stream inflates all that it is handed, up to a thousandfold, before the limit can be checked. */
const SLICE_BYTES = 8192;

async function transform(input: Bytes, stream: GenericTransformStream, limit: number) {
  let at = 0;
  const slices = new ReadableStream({
    pull(controller) {
      if (at >= input.length) controller.close();
      else controller.enqueue(input.subarray(at, (at += SLICE_BYTES)));
    },
  });
  const reader = slices.pipeThrough<Uint8Array>(stream).getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > limit) {
      await reader.cancel();
      throw new OversizeRecordError();
    }
    parts.push(part.value);
  }
  return joinBytes(parts);
}
