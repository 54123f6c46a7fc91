// flyleaf.json, the file beside the notes of an export. docs/internals/formats.md describes it.
import * as v from 'valibot';
import { base32, sha256 } from '../../../base/digest';
import { fromWire, toWire, type Wire } from '../../../notes/crdt/record-wire';
import type { ExportedNote } from '../../../notes/transferred';

export const MANIFEST_NAME = 'flyleaf.json';
export const MANIFEST_FORMAT = 'flyleaf-export';
export const MANIFEST_VERSION = 1;

const id = v.pipe(v.string(), v.regex(/^[a-z2-7]{10}$/));
/** `fromWire` checks the rest. */
const record = v.looseObject({});
const liveEntry = v.object({ id, file: v.string(), hash: v.string(), record });
const deletedEntry = v.object({
  id,
  record,
  trash: v.optional(v.object({ deleted: v.pipe(v.number(), v.safeInteger()), record })),
});

const pictureEntry = v.object({
  file: v.string(),
  names: v.array(v.string()),
  copies: v.array(v.string()),
});

export type PictureEntry = v.InferOutput<typeof pictureEntry>;
export type LiveEntry = v.InferOutput<typeof liveEntry>;

export const hashText = async (text: string) => base32(await sha256(text));

export async function liveEntryOf({ id, head }: ExportedNote, file: string) {
  const record: Partial<Wire> = toWire(head);
  delete record.x;
  return { id, file, hash: await hashText(head.text), record };
}

export function deletedEntryOf({ id, head, trash }: ExportedNote) {
  const kept = trash && { deleted: trash.deletedAt, record: toWire(trash.version) };
  return { id, record: toWire(head), trash: kept };
}

const damaged = () => new Error('The entry is damaged.');

export function parseLiveEntry(json: unknown): LiveEntry {
  if (!v.is(liveEntry, json)) throw damaged();
  return json;
}

export function parsePictureEntry(json: unknown): PictureEntry {
  if (!v.is(pictureEntry, json)) throw damaged();
  return json;
}

export function liveNoteOf({ id, record }: LiveEntry, text: string): ExportedNote {
  const head = fromWire({ ...record, x: text });
  if (head.deleted) throw damaged();
  return { id, head };
}

export function deletedNoteOf(json: unknown): ExportedNote {
  if (!v.is(deletedEntry, json)) throw damaged();
  const head = fromWire(json.record);
  const trash = json.trash && {
    version: fromWire(json.trash.record),
    deletedAt: json.trash.deleted,
  };
  if (!head.deleted || trash?.version.deleted) throw damaged();
  return { id: json.id, head, trash };
}
