import { unzipSync } from 'fflate';
import { notesToExport } from '../../src/storage/notes/exports';
import { storeImport } from '../../src/storage/notes/imports';
import { exportZip } from '../../src/features/transfer/export/export-zip';
import { pause, read } from './importing';

export async function collect(portions) {
  const items = [];
  for await (const portion of portions) items.push(portion);
  return items.flat();
}

export const importInto = async (store, files) => collect(storeImport(store, await read(files)));

export const notesOf = (store, onGap = (gap) => expect(gap).toBeUndefined()) =>
  collect(notesToExport(store, onGap));

export async function liveTexts(store) {
  const live = (await notesOf(store)).filter(({ head }) => !head.deleted);
  return live.map(({ head }) => head.text).sort();
}

/** The export, as a chosen file and as the files inside it. */
export async function exportOf(store) {
  const { zip } = await exportZip(await notesOf(store), store.now(), pause);
  const bytes = new Uint8Array(await zip.arrayBuffer());
  return { chosen: { 'export.zip': bytes }, inside: unzipSync(bytes) };
}
