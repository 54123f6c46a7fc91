import { Zip, ZipDeflate } from 'fflate';
import type { Bytes } from '../notes/digest';
import { titleOf } from '../notes/title';
import type { ExportedNote } from '../notes/transferred';
import { fieldsOf } from '../notes/version';
import {
  deletedEntryOf,
  liveEntryOf,
  MANIFEST_FORMAT,
  MANIFEST_NAME,
  MANIFEST_VERSION,
} from './export-manifest';
import { uniqueNames } from './file-names';
import { CHUNK_BYTES } from './source-file';

/** A zip's dates run from 1980 to 2099 in local time. */
const zipDate = (time: number) =>
  Math.min(Math.max(time, Date.UTC(1980, 0, 2)), Date.UTC(2099, 11, 30));

/** A file of exact text for each live note, and one manifest with all the rest. */
export async function exportZip(
  notes: AsyncIterable<ExportedNote> | Iterable<ExportedNote>,
  now: number,
  pause: () => Promise<void>,
): Promise<{ zip: Blob; count: number }> {
  const parts: Bytes[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Bytes);
  });
  const addFile = async (name: string, text: string, modified: number) => {
    const file = Object.assign(new ZipDeflate(name), { mtime: zipDate(modified) });
    zip.add(file);
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at === 0 || at < bytes.length; at += CHUNK_BYTES) {
      await pause();
      file.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    }
  };

  const nameFor = uniqueNames();
  const live = [];
  const deleted = [];
  for await (const note of notes) {
    if (note.head.deleted) {
      deleted.push(deletedEntryOf(note));
      continue;
    }
    const name = `${nameFor(titleOf(note.head.text))}.md`;
    await addFile(name, note.head.text, fieldsOf(note.head).modified ?? now);
    live.push(await liveEntryOf(note, name));
  }
  const about = { format: MANIFEST_FORMAT, version: MANIFEST_VERSION, exported: now };
  await addFile(MANIFEST_NAME, JSON.stringify({ ...about, notes: live, deleted }), now);
  zip.end();
  return { zip: new Blob(parts, { type: 'application/zip' }), count: live.length };
}
