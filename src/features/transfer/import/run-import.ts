import { send } from '../../../browser/messages';
import { syncNow } from '../../../browser/sync-messages';
import { causeOf } from '../../../base/errors';
import { forgetSnapshotsOf } from '../../../state/snapshot-cache';
import { tagImport, untagImport } from '../../../storage/notes/import-tags';
import { undoImport, type Undone } from '../../../storage/notes/imports';
import type { Store } from '../../../storage/db/store';
import { readImport } from './read-import';
import { saveImport } from './save-import';
import type { ScratchFile } from '../files/scratch-file';
import type { SourceFile } from '../files/source-file';
import { hasFolderTags, type ImportReport } from './import-report';
import { pauser } from '../pause';

export interface Progress {
  step: 'Reading' | 'Saving' | 'Tagging' | 'Undoing';
  done: number;
  total: number;
}

export interface ImportJob {
  store: Store;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export type FindFiles = (signal: AbortSignal) => Promise<SourceFile[]> | SourceFile[];

/** Never rejects: however it ends, the report tells what was stored, so that it can be undone. */
export async function runImport(find: FindFiles, job: ImportJob): Promise<ImportReport> {
  const { store, signal, onProgress } = job;
  const report: ImportReport = { arrivals: [], skipped: [], notices: [] };
  const scratch: ScratchFile[] = [];
  try {
    const files = await find(signal);
    if (files.length === 0) return { ...report, stopped: 'There are no files in it.' };
    const findings = await readImport(files, {
      pause: pauser(signal),
      onProgress: (done, total) => onProgress({ step: 'Reading', done, total }),
      onScratch: (file) => scratch.push(file),
    });
    report.skipped = findings.skipped;
    report.notices = findings.notices;
    for await (const { arrivals, pictures, done, total } of saveImport(store, findings)) {
      report.arrivals.push(...arrivals);
      report.pictures = pictures;
      onProgress({ step: 'Saving', done, total });
      if (done < total) signal.throwIfAborted();
    }
  } catch (error) {
    report.failed = error !== signal.reason;
    const why = report.failed ? `It stopped early: ${causeOf(error)}` : 'Cancelled';
    report.stopped = `${why.replace(/\.$/, '')}. Import the same files again to finish.`;
  }
  await Promise.all(scratch.map((file) => file.remove()));
  // So that the result can soon say what found no room. A failure shows in the sync status.
  if (report.arrivals.some(({ fate }) => fate === 'new'))
    send(syncNow, undefined).catch(console.error);
  return report;
}

/** Turns the notes' folders into tags, or takes those tags back. */
export async function switchFolderTags(
  report: ImportReport,
  job: ImportJob,
): Promise<ImportReport> {
  const isUndo = hasFolderTags(report);
  const step = isUndo ? 'Undoing' : 'Tagging';
  const { arrivals, failure } = await (isUndo ? untagImport : tagImport)(
    job.store,
    report.arrivals,
    (done, total) => job.onProgress({ step, done, total }),
  );
  send(syncNow, undefined).catch(console.error);
  const tagging = failure
    ? { failure: `It stopped early: ${causeOf(failure.error)}` }
    : { done: !isUndo };
  return { ...report, arrivals, tagging };
}

export async function runUndo(imported: ImportReport, job: ImportJob): Promise<ImportReport> {
  const { store, onProgress } = job;
  // The notes that stay, such as those that were here before, lose their tags too.
  const report = hasFolderTags(imported) ? await switchFolderTags(imported, job) : imported;
  if (hasFolderTags(report)) return report;
  const undoable = report.arrivals.filter(({ undo }) => undo);
  forgetSnapshotsOf(undoable.map(({ id }) => id));
  const undone: Undone[] = [];
  for await (const some of undoImport(store, report.arrivals)) {
    onProgress({ step: 'Undoing', done: undone.push(...some), total: undoable.length });
  }
  return { ...report, undone };
}
