import { causeOf } from '../base/errors';
import type { SyncArea } from '../browser/sync-area';
import { storedSettings } from '../storage/db/settings';
import type { Store, StoreChange } from '../storage/db/store';
import { REBUILD_KEY } from '../storage/notes/rebuild-summaries';
import { forgetRemote } from '../storage/sync-state/remote-state';
import {
  readSyncReports,
  storedSyncReports,
  type SyncReport,
} from '../storage/sync-state/sync-report';
import { failureFrom } from './back-off';
import { CatchUp } from './catch-up/catch-up';
import { nameDevice } from './catch-up/device-names';
import { areaPacer } from './pacer';
import { NO_OUTCOME } from './pass-outcome';
import { updateAwaited } from './pictures/awaited';
import type { Remote } from './remote';
import { browserSync } from './remotes/browser-sync';
import { alarmName, Runner } from './runner';
import { syncSettings } from './settings-sync';
import type { Timers } from './wake-up';

export interface EngineParts {
  store: Store;
  timers: Timers;
  area: SyncArea;
  /** What other devices call this one until the user names it. */
  deviceName?: string;
  /** The remotes that the user has set up, beside the browser's area. */
  otherRemotes(): Promise<Remote[]>;
}

/** Sync as the worker runs it. All that it must not forget is in the store, so it may stop at any point. */
export class SyncEngine {
  private others: Runner[] = [];
  /** Notes have changed, and the runners are yet to be told. */
  private unheard = false;
  private loading = Promise.resolve();
  private loadFailed = false;

  private constructor(
    private readonly parts: EngineParts,
    private readonly browser: Runner,
  ) {}

  static async start(parts: EngineParts): Promise<SyncEngine> {
    const { store, timers, area, deviceName = 'Browser' } = parts;
    const pacer = areaPacer(store);
    const remote = browserSync(area, {
      pacer,
      syncSettings: (urgent) => syncSettings(store, area, pacer, urgent),
    });
    const last = (await readSyncReports(store))[remote.id];
    const catchUp = new CatchUp(store, pacer, deviceName);
    const engine = new SyncEngine(parts, new Runner(store, remote, timers, last, catchUp));
    await engine.loadOthers();
    return engine;
  }

  private get runners(): Runner[] {
    return [this.browser, ...this.others];
  }

  async noteActivity({ hidden }: { hidden?: boolean }): Promise<void> {
    // Also when hidden: the step after the pause finds a last key that was still being written.
    for (const runner of this.runners) runner.typing();
    if (hidden) await Promise.all(this.runners.map((runner) => runner.run('hidden')));
  }

  async syncNow(): Promise<void> {
    if (this.loadFailed) await this.loadOthers();
    await Promise.all(this.runners.map((runner) => runner.run('manual')));
  }

  async renameDevice(id: string, name: string): Promise<void> {
    await nameDevice(this.parts.store, id, name);
    await this.browser.run('manual');
  }

  tabOpened(): void {
    for (const runner of this.runners) runner.tabOpened();
  }

  areaChanged(): void {
    this.browser.remoteChanged();
  }

  storeChanged({ notes, pictures, stateKey }: StoreChange): void {
    // Only summaries tell which pictures the notes use, and those of release 1 show none.
    if (pictures || stateKey === REBUILD_KEY) {
      for (const runner of this.runners) runner.picturesChanged();
    }
    if (stateKey === storedSettings.key) this.browser.remoteChanged();
    this.unheard ||= notes !== undefined;
    // Passing on each batch of a long download would use up the area's calls.
    if (!this.unheard || this.runners.some(({ busy }) => busy)) return;
    this.unheard = false;
    for (const runner of this.runners) runner.heardOfChange();
  }

  async alarmRang(name: string): Promise<void> {
    await this.runners.find(({ remote }) => alarmName(remote.id) === name)?.run('alarm');
  }

  /** Call after the user has changed the remotes. It starts a pass, and does not wait for it. */
  async refreshRemotes(): Promise<void> {
    await this.loadOthers({ failure: undefined });
    for (const runner of this.others) void runner.run('manual');
  }

  private loadOthers(reset?: Partial<SyncReport>): Promise<void> {
    const load = () => this.replaceOthers(reset);
    this.loading = this.loading.then(load, load);
    return this.loading;
  }

  private async replaceOthers(reset?: Partial<SyncReport>): Promise<void> {
    const { store, timers, otherRemotes } = this.parts;
    await Promise.all(this.others.splice(0).map((runner) => runner.end()));
    let remotes: Remote[];
    try {
      remotes = await otherRemotes();
      this.loadFailed = false;
    } catch (error) {
      // A server's broken set-up must not stop the browser's own sync, so this does not throw.
      this.loadFailed = true;
      return this.reportLoadFailure(error);
    }
    const reports = await readSyncReports(store);
    const current = [this.browser.remote, ...remotes].map(({ id }) => id);
    for (const id of Object.keys(reports)) {
      if (current.includes(id)) continue;
      await forgetRemote(store, id);
      await updateAwaited(store);
    }
    this.others = remotes.map((remote) => new Runner(store, remote, timers, reports[remote.id]));
    // Pages then know of a remote before its first pass has ended.
    await Promise.all(this.others.map((runner) => runner.save({ ...reset })));
  }

  /** With no runner to keep it current, a server's last report would go on saying that all is well. */
  private async reportLoadFailure(error: unknown): Promise<void> {
    const { store } = this.parts;
    const cause = new Error(`The server’s settings could not be read: ${causeOf(error)}`);
    const failed = { failure: failureFrom(cause, store.now()), progress: undefined };
    await storedSyncReports.update(store, (reports) => {
      const known = Object.keys(reports).filter((id) => id !== this.browser.remote.id);
      const changed = (known.length > 0 ? known : ['server']).map((id) => [
        id,
        { ...NO_OUTCOME, label: 'Server', ...reports[id], ...failed },
      ]);
      return { ...reports, ...Object.fromEntries(changed) };
    });
  }
}
