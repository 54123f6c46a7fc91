import { deflateSync, inflateSync } from 'fflate';
import { base64, fromBase64 } from '../../../base/digest';
import { fromWire, InvalidRecordError, openRecord, sealRecord } from '../../../notes/crdt/record';
import { OversizeRecordError, toWire, type NoteRecord } from '../../../notes/crdt/record';
import type { Version } from '../../../notes/crdt/version';
import { parcelOf, recordIn } from './chunks';

// Small records compress far better together than one by one. But a record is known by the hash of
// its compressed bytes, so the receiver must compress each again and arrive at those very bytes.
// Browsers of one family nearly always do, and both sides check.

const LONGEST_LINE = 32_000;
export const MOST_IN_A_BUNDLE = 500;

export interface OpenRecord {
  record: NoteRecord;
  version: Version;
}

/** Undefined for bytes that are no record, or one too large to open. */
export async function tryToOpen(record: NoteRecord): Promise<OpenRecord | undefined> {
  try {
    return { record, version: await openRecord(record) };
  } catch (error) {
    if (error instanceof InvalidRecordError || error instanceof OversizeRecordError) return;
    throw error;
  }
}

/** A record as a line of a bundle, unless compressing it here gives other bytes than it has. */
export async function bundleLine(record: NoteRecord): Promise<string | undefined> {
  const version = (await tryToOpen(record))?.version;
  if (!version) return undefined;
  const line = `${parcelOf(record)} ${JSON.stringify(toWire(version))}`;
  if (line.length > LONGEST_LINE) return undefined;
  return (await sealRecord(record.id, version)).hash === record.hash ? line : undefined;
}

export const makeBundle = (lines: string[]) =>
  base64(deflateSync(new TextEncoder().encode(lines.join('\n'))));

/** Deflate expands about a thousandfold at most, so the size of a slot bounds the text. */
function linesOf(bundle: string): string[] {
  const bytes = fromBase64(bundle);
  try {
    return bytes ? new TextDecoder().decode(inflateSync(bytes)).split('\n', MOST_IN_A_BUNDLE) : [];
  } catch (error) {
    // fflate marks its complaints about the data with a number.
    if (typeof (error as { code?: unknown }).code === 'number') return [];
    throw error;
  }
}

function parseVersion(json: string): Version | undefined {
  try {
    return fromWire(JSON.parse(json));
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof InvalidRecordError) return undefined;
    throw error;
  }
}

/**
 * The valid records of a bundle that `isHeld` does not rule out. What is damaged is left out, and
 * so gets asked for again. `misfit` says that a record came out here with other bytes.
 */
export async function openBundle(
  bundle: string,
  isHeld: (key: { id: string; hash: string }) => boolean,
) {
  const records: OpenRecord[] = [];
  let misfit = false;
  for (const line of linesOf(bundle)) {
    const space = line.indexOf(' ');
    const key = line.length <= LONGEST_LINE ? recordIn(line.slice(0, space)) : undefined;
    const version = key && !isHeld(key) && parseVersion(line.slice(space + 1));
    if (!version) continue;
    const record = await sealRecord(key.id, version);
    if (record.hash === key.hash) records.push({ record, version });
    else misfit = true;
  }
  return { records, misfit };
}
