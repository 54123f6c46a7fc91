import { createApp } from 'vue';
import { preparePictures } from '../../editor/pictures/prepare';
import { followHiding } from '../../state/hidden-notes';
import { holdInput } from '../../state/input/hold-input';
import { createNotebook, NOTEBOOK, type Notebook } from '../../state/notebook';
import { report } from '../../state/notices';
import { loadSettings } from '../../state/settings';
import { followSync } from '../../state/sync-status';
import { openPageStore } from '../../storage/db/store';
import { loadPanel } from '../capture/for-notebook';
import { acceptDroppedFiles } from './accept-drops';
import { handOver } from './handover';
import NotebookPage from './NotebookPage.vue';
import { isSidePanel, page, uncoverNote } from './page';
import { pictureHost } from './pictures/picture-host';
import { followRoutes, openFirstNote } from './routes';

async function startAsPanel(notebook: Notebook, listed: Promise<void>) {
  const { startPanel } = await loadPanel();
  return startPanel(notebook, {
    editor: () => page.editor,
    uncoverNote: () => uncoverNote(notebook),
    openUsualNote: () => openFirstNote(notebook, listed),
  });
}

/** Keys that were waiting when the notes were hidden go on waiting, as no editor could take them. */
function holdInputWhileHidden(): void {
  let release: (() => void) | undefined;
  followHiding((hidden) =>
    hidden ? holdInput(new Promise<void>((it) => (release = it))) : release?.(),
  );
}

/** Opens the first note, and puts the app in the place of the first paint. */
export async function startNotebook(): Promise<void> {
  const store = await openPageStore();
  const notebook: Notebook = createNotebook(store, (text) =>
    preparePictures(pictureHost(notebook), text),
  );
  await notebook.open.saver.takeUpParked();
  const listed = notebook.list.refresh();
  const panel = isSidePanel ? await startAsPanel(notebook, listed) : undefined;
  const opened = !panel && openFirstNote(notebook, listed);
  const [wasAskedFor] = await Promise.all([opened, loadSettings(store), listed, followSync(store)]);
  await window.firstPaint.queue.compositionEnded();

  const first = { ...notebook.open.note };
  holdInputWhileHidden();
  const app = createApp(NotebookPage).provide(NOTEBOOK, notebook);
  app.config.errorHandler = report('That did not work');
  handOver(notebook, panel?.wasAskedFor() ?? wasAskedFor, () => app.mount('#app'));
  panel?.mounted();
  followRoutes(notebook);
  acceptDroppedFiles(store);
  performance.mark('editor-ready');

  requestIdleCallback(() => {
    import(/* webpackChunkName: "idle" */ './idle-checks')
      .then(({ runIdleChecks }) => runIdleChecks(notebook, first))
      .catch(report('The checks after opening failed'));
  });
}
