import { listen } from '../../browser/messages';
import { openStore } from '../../storage/db/store';
import { rebuildSummaries } from '../../storage/notes/rebuild-summaries';
import { startCapture } from '../../features/capture/worker/capture';
import { captureHandlers } from '../../features/capture/worker/capture-handlers';
import { once } from '../../base/once';
import { loadServerRemote, serverHandlers } from '../../sync/worker/server-handlers';
import { startSync } from '../../sync/worker/start-sync';

// Every listener is added before the first await, or it would miss the event that woke the worker.

const getStore = once(() => openStore());
const { handlers, refreshRemotes } = startSync(getStore, async (store) => {
  const server = await loadServerRemote(store);
  return server ? [server] : [];
});
startCapture(getStore);
// If it fails, the old summaries serve until the worker next starts and goes on.
getStore().then(rebuildSummaries).catch(console.error);

listen([
  ...handlers,
  ...serverHandlers({ store: getStore, refreshRemotes }),
  ...captureHandlers(getStore),
]);
