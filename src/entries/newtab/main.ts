import '../../ui/theme.css';
import { createApp } from 'vue';
import { createNotebook, NOTEBOOK, type Notebook } from '../../state/notebook';
import { report } from '../../state/notices';
import { loadSettings } from '../../state/settings';
import { openPageStore } from '../../storage/db/store';
import { acceptDroppedFiles } from '../../features/notebook/accept-drops';
import { showStartFailure } from '../../features/first-paint/start-failure';
import { applyStyles, stylesLoaded } from '../../features/first-paint/app-styles';
import { handOver } from '../../features/notebook/handover';
import NotebookPage from '../../features/notebook/NotebookPage.vue';
import { isSidePanel, page, uncoverNote } from '../../features/notebook/page';
import { followRoutes, openFirstNote } from '../../features/notebook/routes';

async function loadPanel(notebook: Notebook, listed: Promise<void>) {
  const { startPanel } = await import(
    /* webpackChunkName: "panel" */ '../../features/capture/panel/panel'
  );
  return startPanel(notebook, {
    editor: () => page.editor,
    uncoverNote: () => uncoverNote(notebook),
    openUsualNote: () => openFirstNote(notebook, listed),
  });
}

async function start(): Promise<void> {
  const store = await openPageStore();
  const notebook = createNotebook(store);
  await notebook.open.saver.takeUpParked();
  const listed = notebook.list.refresh();
  const panel = isSidePanel ? await loadPanel(notebook, listed) : undefined;
  const opened = !panel && openFirstNote(notebook, listed);
  const [wasAskedFor] = await Promise.all([opened, loadSettings(store), listed, stylesLoaded()]);
  await window.firstPaint.queue.compositionEnded();

  const app = createApp(NotebookPage).provide(NOTEBOOK, notebook);
  app.config.errorHandler = report('That did not work');
  applyStyles();
  handOver(notebook, panel?.wasAskedFor() ?? wasAskedFor, () => app.mount('#app'));
  panel?.mounted();
  followRoutes(notebook);
  acceptDroppedFiles(store);
  performance.mark('editor-ready');

  requestIdleCallback(() => {
    import(/* webpackChunkName: "idle" */ '../../features/notebook/idle-checks')
      .then(({ runIdleChecks }) => runIdleChecks(notebook))
      .catch(report('The checks after opening failed'));
  });
}

start().catch(showStartFailure);
