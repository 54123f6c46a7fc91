import * as v from 'valibot';
import { alarms, onAlarm, onBrowserStart } from '../../browser/alarms';
import { handle, type Handler } from '../../browser/messages';
import { onSyncAreaChange, syncArea } from '../../browser/sync-area';
import { noteActivity, renameDevice, syncNow, tabOpened } from '../../browser/sync-messages';
import { onStoreChange, type Store } from '../../storage/db/store';
import { describeBrowser } from '../catch-up/device-names';
import { SyncEngine } from '../engine';
import type { Remote } from '../remote';
import type { Timers } from '../wake-up';
import { once } from '../../base/once';

const timers: Timers = {
  now: () => Date.now(),
  after(ms, run) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
  alarms,
};

/** Call while the worker starts. */
export function startSync(
  getStore: () => Promise<Store>,
  otherRemotes: (store: Store) => Promise<Remote[]>,
) {
  const getEngine = once(async () => {
    const store = await getStore();
    const parts = { store, timers, area: syncArea, otherRemotes: () => otherRemotes(store) };
    return SyncEngine.start({ ...parts, deviceName: describeBrowser(navigator.userAgent) });
  });
  const tell = (event?: (engine: SyncEngine) => unknown) =>
    void getEngine().then(event).catch(console.error);

  tell();
  onBrowserStart(() => tell());
  onAlarm((name) => tell((engine) => engine.alarmRang(name)));
  onSyncAreaChange(() => tell((engine) => engine.areaChanged()));
  onStoreChange((change) => tell((engine) => engine.storeChanged(change)));

  const handlers: Handler[] = [
    handle(noteActivity, {
      from: 'page',
      parse: (request) => v.parse(v.object({ hidden: v.optional(v.boolean()) }), request),
      run: (activity) => tell((engine) => engine.noteActivity(activity)),
    }),
    handle(tabOpened, {
      from: 'page',
      parse: () => undefined,
      run: async () => (await getEngine()).tabOpened(),
    }),
    handle(syncNow, {
      from: 'page',
      parse: () => undefined,
      run: async () => (await getEngine()).syncNow(),
    }),
    handle(renameDevice, {
      from: 'page',
      parse: (request) => v.parse(v.object({ id: v.string(), name: v.string() }), request),
      run: async ({ id, name }) => (await getEngine()).renameDevice(id, name),
    }),
  ];
  return { handlers, refreshRemotes: async () => (await getEngine()).refreshRemotes() };
}
