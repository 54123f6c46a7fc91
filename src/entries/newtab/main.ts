import '../../ui/theme.css';
import { createApp } from 'vue';
import { causeOf } from '../../base/errors';
import { createNotebook, NOTEBOOK } from '../../state/notebook';
import { report } from '../../state/notices';
import { loadSettings } from '../../state/settings';
import { openPageStore } from '../../storage/db/store';
import { acceptDroppedFiles } from '../../features/notebook/accept-drops';
import { applyStyles, stylesLoaded } from '../../features/first-paint/app-styles';
import { compositionEnded, handOver } from '../../features/notebook/handover';
import NotebookPage from '../../features/notebook/NotebookPage.vue';
import { isSidePanel } from '../../features/notebook/page';
import { followRoutes, openFirstNote } from '../../features/notebook/routes';

async function start(): Promise<void> {
  const store = await openPageStore();
  const notebook = createNotebook(store);
  await notebook.open.saver.takeUpParked();
  const listed = notebook.list.refresh();
  await Promise.all([openFirstNote(notebook, listed), loadSettings(store), listed, stylesLoaded()]);
  await compositionEnded();

  const app = createApp(NotebookPage).provide(NOTEBOOK, notebook);
  app.config.errorHandler = report('That did not work');
  applyStyles();
  handOver(notebook, () => app.mount('#app'));
  followRoutes(notebook);
  acceptDroppedFiles(store);
  performance.mark('editor-ready');

  if (isSidePanel) {
    const { followPanelRequests } = await import(
      /* webpackChunkName: "panel" */ '../../features/capture/panel/panel'
    );
    followPanelRequests(notebook).catch(report('This page’s note could not be opened'));
  }
  requestIdleCallback(() => {
    import(/* webpackChunkName: "idle" */ '../../features/notebook/idle-checks')
      .then(({ runIdleChecks }) => runIdleChecks(notebook))
      .catch(report('The checks after opening failed'));
  });
}

/** The field of the first paint stays, so that what was typed there can still be copied. */
function showFailure(error: unknown): void {
  applyStyles();
  const alert = Object.assign(document.createElement('p'), { role: 'alert', className: 'banner' });
  alert.textContent = `Flyleaf could not open your notes, so nothing typed here is saved. ${causeOf(error)}`;
  (document.querySelector('#first-paint .sheet') ?? document.body).append(alert);
}

start().catch(showFailure);
