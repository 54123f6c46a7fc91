import { saveFile } from '../../../browser/save-file';
import { storedBackupState } from '../../../storage/db/backup-state';
import { notesToExport } from '../../../storage/notes/exports';
import type { Store } from '../../../storage/db/store';
import { exportZip } from './export-zip';
import { pauser } from '../pause';

export interface Exported {
  name: string;
  zip: Blob;
  /** Live notes. */
  count: number;
  /** What the zip had to do without, as sentences. */
  gaps: string[];
}

export async function packNotebook(store: Store, prefix: string): Promise<Exported> {
  const gaps: string[] = [];
  const notes = notesToExport(store, (gap) => gaps.push(gap));
  const { zip, count } = await exportZip(notes, store.now(), pauser());
  // Swedish writes dates as YYYY-MM-DD.
  const day = new Date(store.now()).toLocaleDateString('sv');
  return { name: `${prefix}-${day}.zip`, zip, count, gaps };
}

/** Offers the whole notebook as an ordinary download. */
export async function downloadNotebook(store: Store): Promise<Exported> {
  const exported = await packNotebook(store, 'flyleaf');
  saveFile(exported.name, exported.zip);
  // Whoever has found the export needs no reminder. The zip is out even if this write fails.
  await storedBackupState
    .update(store, (state) => ({ ...state, reminded: true }))
    .catch(console.error);
  return exported;
}
