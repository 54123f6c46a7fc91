import { titleOf } from '../../../notes/syntax/title';
import { fieldsOf } from '../../../notes/crdt/version';
import type { Store } from '../../../storage/db/store';
import { notesToExport } from '../../../storage/notes/exports';
import {
  deletedEntryOf,
  liveEntryOf,
  MANIFEST_FORMAT,
  MANIFEST_NAME,
  MANIFEST_VERSION,
} from './export-manifest';
import { fileNameOf, uniqueNames } from './file-names';
import { ZipPictures, type MissingPicture } from './zip-pictures';
import type { ZipWriter } from './zip-writer';

export interface Contents {
  /** Live notes. */
  count: number;
  pictures: number;
  missing: MissingPicture[];
  /** What else the zip had to do without, as sentences. */
  gaps: string[];
}

/** Some notes, in place of the whole notebook. */
export interface Part {
  ids: string[];
  onProgress(done: number, total: number): void;
}

/** A file of exact text for each live note, their pictures, and one manifest with all the rest. */
export async function writeNotebook(store: Store, zip: ZipWriter, part?: Part): Promise<Contents> {
  const now = store.now();
  const used = new ZipPictures(store);
  const nameFor = uniqueNames();
  const gaps: string[] = [];
  const live = [];
  const deleted = [];
  for await (const note of notesToExport(store, (gap) => gaps.push(gap), part?.ids)) {
    await used.gatherFrom((note.trash?.version ?? note.head).text);
    if (note.head.deleted) {
      deleted.push(deletedEntryOf(note));
      continue;
    }
    const name = `${nameFor(titleOf(note.head.text))}.md`;
    await zip.addText(name, note.head.text, fieldsOf(note.head).modified ?? now);
    live.push(await liveEntryOf(note, name));
    part?.onProgress(live.length, part.ids.length);
  }
  const pictures = await used.writeTo(zip);
  const { missing } = used;
  const manifest = {
    format: MANIFEST_FORMAT,
    version: MANIFEST_VERSION,
    exported: now,
    notes: live,
    deleted,
    ...(pictures.length > 0 && { pictures }),
    ...(missing.length > 0 && { missing: missing.map(({ description }) => description) }),
  };
  await zip.addText(MANIFEST_NAME, JSON.stringify(manifest), now);
  return { count: live.length, pictures: pictures.length, missing, gaps };
}

/** One note and its pictures, laid out as in a whole export. */
export async function writeNote(store: Store, text: string, zip: ZipWriter): Promise<Contents> {
  const used = new ZipPictures(store);
  await used.gatherFrom(text);
  await zip.addText(`${fileNameOf(titleOf(text))}.md`, text, store.now());
  const { length: pictures } = await used.writeTo(zip);
  return { count: 1, pictures, missing: used.missing, gaps: [] };
}
