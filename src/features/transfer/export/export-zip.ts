import { Zip, ZipPassThrough } from 'fflate';
import { joinBytes, type Bytes } from '../../../base/digest';
import { titleOf } from '../../../notes/syntax/title';
import type { ExportedNote } from '../../../notes/transferred';
import { fieldsOf } from '../../../notes/crdt/version';
import {
  deletedEntryOf,
  liveEntryOf,
  MANIFEST_FORMAT,
  MANIFEST_NAME,
  MANIFEST_VERSION,
} from './export-manifest';
import { uniqueNames } from './file-names';
import type { Pause } from '../import/findings';
import { CHUNK_BYTES } from '../files/source-file';

/** A zip's dates run from 1980 to 2099 in local time. */
const zipDate = (time: number) =>
  Math.min(Math.max(time, Date.UTC(1980, 0, 2)), Date.UTC(2099, 11, 30));

/** The browser's deflate. fflate's allocates 300 KB for every file, which is most of an export's time. */
async function deflate(bytes: Bytes, pause: Pause): Promise<Bytes> {
  let at = 0;
  const chunks = new ReadableStream({
    async pull(controller) {
      await pause();
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, (at += CHUNK_BYTES)));
    },
  });
  const parts: Bytes[] = [];
  const reader = chunks.pipeThrough(new CompressionStream('deflate-raw')).getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read())
    parts.push(part.value);
  return joinBytes(parts);
}

/** Is given its plain bytes, for the checksum and the size, and writes the packed ones. */
class DeflatedFile extends ZipPassThrough {
  override compression = 8;
  // A plain file from Unix. From DOS, the default, `unzip` garbles names beyond ASCII.
  override os = 3;
  override attrs = 0o100644 << 16;

  constructor(
    name: string,
    private readonly packed: Bytes,
  ) {
    super(name);
  }

  protected override process(): void {
    this.ondata(null, this.packed, true);
  }
}

/** A file of exact text for each live note, and one manifest with all the rest. */
export async function exportZip(
  notes: AsyncIterable<ExportedNote> | Iterable<ExportedNote>,
  now: number,
  pause: Pause,
): Promise<{ zip: Blob; count: number }> {
  const parts: Bytes[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Bytes);
  });
  const addFile = async (name: string, text: string, modified: number) => {
    const bytes = new TextEncoder().encode(text);
    const file = new DeflatedFile(name, await deflate(bytes, pause));
    file.mtime = zipDate(modified);
    zip.add(file);
    file.push(bytes, true);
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
