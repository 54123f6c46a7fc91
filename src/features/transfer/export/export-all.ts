import { saveFile } from '../../../browser/save-file';
import { titleOf } from '../../../notes/syntax/title';
import { storedBackupState } from '../../../storage/db/backup-state';
import type { Store } from '../../../storage/db/store';
import { writeNote, writeNotebook, type Contents, type Part } from './export-zip';
import { fileNameOf } from './file-names';
import { ZipWriter } from './zip-writer';
import { ScratchError, ScratchFile } from '../files/scratch-file';
import { pauser } from '../pause';

export interface Exported extends Contents {
  name: string;
  zip: Blob;
  /** Frees the room that the zip takes, after which it cannot be read. */
  discard(): Promise<void>;
}

type Fill = (zip: ZipWriter) => Promise<Contents>;

async function packInto(scratch: ScratchFile, name: string, fill: Fill): Promise<Exported> {
  try {
    const writer = new ZipWriter((bytes) => scratch.write(bytes), pauser());
    const contents = await fill(writer);
    await writer.end();
    const zip = await scratch.finish('application/zip');
    return { ...contents, name, zip, discard: () => scratch.remove() };
  } catch (error) {
    await scratch.remove();
    throw error;
  }
}

async function pack(name: string, fill: Fill): Promise<Exported> {
  try {
    return await packInto(new ScratchFile(), name, fill);
  } catch (error) {
    if (!(error instanceof ScratchError)) throw error;
    // When nothing can be written is just when people want their notes out, to another disk.
    console.warn(error);
    return packInto(new ScratchFile(Infinity), name, fill);
  }
}

export function packNotebook(store: Store, prefix: string, part?: Part): Promise<Exported> {
  // Swedish writes dates as YYYY-MM-DD.
  const day = new Date(store.now()).toLocaleDateString('sv');
  return pack(`${prefix}-${day}.zip`, (zip) => writeNotebook(store, zip, part));
}

/** Offers the whole notebook as an ordinary download. */
export async function downloadNotebook(store: Store): Promise<Exported> {
  const exported = await packNotebook(store, 'flyleaf');
  saveFile(exported.name, exported.zip, exported.discard);
  // Whoever has found the export needs no reminder. The zip is out even if this write fails.
  await storedBackupState
    .update(store, (state) => ({ ...state, reminded: true }))
    .catch(console.error);
  return exported;
}

export async function downloadPart(store: Store, part: Part): Promise<Exported> {
  const exported = await packNotebook(store, 'flyleaf-selection', part);
  saveFile(exported.name, exported.zip, exported.discard);
  return exported;
}

/** A plain `.md` file if the note has no picture to go with it, and otherwise a zip. */
export async function downloadNote(store: Store, text: string): Promise<Exported> {
  const name = fileNameOf(titleOf(text));
  const exported = await pack(`${name}.zip`, (zip) => writeNote(store, text, zip));
  if (exported.pictures > 0) saveFile(exported.name, exported.zip, exported.discard);
  else {
    await exported.discard();
    saveFile(`${name}.md`, new Blob([text], { type: 'text/markdown' }));
  }
  return exported;
}
