import { unzipSync } from 'fflate';
import { notesToExport } from '../../src/storage/notes/exports';
import { packNotebook } from '../../src/features/transfer/export/export-all';
import { readImport } from '../../src/features/transfer/import/read-import';
import { saveImport } from '../../src/features/transfer/import/save-import';
import { linesOf, pause, sourcesOf } from './importing';

export async function collect(portions) {
  const items = [];
  for await (const portion of portions) items.push(portion);
  return items.flat();
}

/** Reads and saves `{path: content}`. Remarks come as `name: reason`. */
export async function importWhole(store, files) {
  const findings = await readImport(sourcesOf(files), { pause });
  const steps = await collect(saveImport(store, findings));
  const arrivals = steps.flatMap((step) => step.arrivals);
  return { arrivals, pictures: steps.at(-1).pictures, skipped: linesOf(findings.skipped) };
}

export const importInto = async (store, files) => (await importWhole(store, files)).arrivals;

export const notesOf = (store, onGap = (gap) => expect(gap).toBeUndefined()) =>
  collect(notesToExport(store, onGap));

export async function liveTexts(store) {
  const live = (await notesOf(store)).filter(({ head }) => !head.deleted);
  return live.map(({ head }) => head.text).sort();
}

/** The export, as a chosen file and as the files inside it. */
export async function exportOf(store) {
  const { zip, ...contents } = await packNotebook(store, 'export');
  const bytes = new Uint8Array(await zip.arrayBuffer());
  return { chosen: { 'export.zip': bytes }, inside: unzipSync(bytes), ...contents };
}
