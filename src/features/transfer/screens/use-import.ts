import { computed, onScopeDispose, shallowRef } from 'vue';
import { causeOf } from '../../../base/errors';
import { onStoreChange, type Store } from '../../../storage/db/store';
import { keepPicturesWhile } from '../../../storage/pictures/in-hand';
import {
  syncStateIn,
  staysBehind,
  storedSyncReports,
  type SyncReports,
} from '../../../storage/sync-state/sync-report';
import { summaryOf, type ImportReport } from '../import/import-report';
import type { FindFiles, ImportJob, Progress } from '../import/run-import';

export type Importing = ReturnType<typeof useImport>;

const PROGRESS_MS = 100;
const loadImporter = () => import(/* webpackChunkName: "importers" */ '../import/run-import');

/** One import at a time, with its progress and its result. */
export function useImport(store: Store) {
  const progress = shallowRef<Progress>();
  const report = shallowRef<ImportReport>();
  const syncReports = shallowRef<SyncReports>({});
  let controller = new AbortController();

  // Sync finds out what fits only after the import, and the result then says so.
  const readSync = async () => (syncReports.value = await storedSyncReports.read(store));
  onScopeDispose(onStoreChange(({ stateKey }) => stateKey === storedSyncReports.key && readSync()));
  const behind = computed(() => {
    const remotes = Object.values(syncReports.value);
    const added = report.value?.arrivals.filter(({ fate }) => fate === 'new') ?? [];
    return added.filter(({ id, stamp }) => {
      const states = remotes.map((remote) => syncStateIn(remote, id, stamp));
      return states.length > 0 && states.every(staysBehind);
    }).length;
  });

  async function run(step: Progress['step'], work: (job: ImportJob) => Promise<ImportReport>) {
    if (progress.value) return;
    controller = new AbortController();
    const before = step === 'Reading' ? undefined : report.value;
    if (step !== 'Tagging') report.value = undefined;
    progress.value = { step, done: 0, total: 0 };
    let shownAt = 0;
    const onProgress = (next: Progress) => {
      if (next.step === progress.value?.step && performance.now() - shownAt < PROGRESS_MS) return;
      shownAt = performance.now();
      progress.value = next;
    };
    try {
      report.value = await work({ store, signal: controller.signal, onProgress });
    } catch (error) {
      const stopped = `${step} failed: ${causeOf(error)}`;
      report.value = { arrivals: [], skipped: [], notices: [], ...before, stopped, failed: true };
    } finally {
      progress.value = undefined;
    }
  }

  return {
    progress,
    report,
    summary: computed(() => (report.value ? summaryOf(report.value, behind.value) : '')),
    canUndo: computed(
      () =>
        !progress.value &&
        !report.value?.undone &&
        !!report.value?.arrivals.some(({ undo }) => undo),
    ),
    start: (find: FindFiles) =>
      run('Reading', (job) =>
        keepPicturesWhile(async () => (await loadImporter()).runImport(find, job)),
      ),
    async switchFolderTags() {
      const done = report.value;
      if (!done) return;
      await run('Tagging', async (job) => (await loadImporter()).switchFolderTags(done, job));
    },
    cancel: () => controller.abort(),
    async undo() {
      const done = report.value;
      if (done) await run('Undoing', async (job) => (await loadImporter()).runUndo(done, job));
    },
  };
}
