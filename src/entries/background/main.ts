import { listen } from '../../browser/messages';
import { openStore } from '../../storage/store';
import { startCapture } from './capture';
import { captureHandlers } from './capture-handlers';
import { once } from './once';
import { loadServerRemote, serverHandlers } from './server';
import { startSync } from './sync';

// Every listener is added before the first await, or it would miss the event that woke the worker.

const getStore = once(() => openStore());
const { handlers, refreshRemotes } = startSync(getStore, async (store) => {
  const server = await loadServerRemote(store);
  return server ? [server] : [];
});
startCapture(getStore);

listen([
  ...handlers,
  ...serverHandlers({ store: getStore, refreshRemotes }),
  ...captureHandlers(getStore),
]);
