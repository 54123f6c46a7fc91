import type { SyncArea } from '../browser/sync-area';
import { changeNotes } from '../storage/edits/change-notes';
import { setFields } from '../storage/notes/note-commands';
import { storedSettings } from '../storage/db/settings';
import type { Store, StoreChange } from '../storage/db/store';
import { forgetRemote } from '../storage/sync-state/remote-state';
import { readSyncReports, type SyncReport } from '../storage/sync-state/sync-report';
import { areaPacer } from './pacer';
import type { Remote } from './remote';
import { browserSync } from './remotes/browser-sync';
import { alarmName, Runner } from './runner';
import { syncSettings } from './settings-sync';
import type { Timers } from './wake-up';

export interface EngineParts {
  store: Store;
  timers: Timers;
  area: SyncArea;
  /** The remotes that the user has set up, beside the browser's area. */
  otherRemotes(): Promise<Remote[]>;
}

/** Sync as the worker runs it. All that it must not forget is in the store, so it may stop at any point. */
export class SyncEngine {
  private others: Runner[] = [];
  /** Notes have changed, and the runners are yet to be told. */
  private unheard = false;
  private loading = Promise.resolve();

  private constructor(
    private readonly parts: EngineParts,
    private readonly browser: Runner,
  ) {}

  static async start(parts: EngineParts): Promise<SyncEngine> {
    const { store, timers, area } = parts;
    const pacer = areaPacer(store);
    const remote = browserSync(area, {
      pacer,
      syncSettings: (urgent) => syncSettings(store, area, pacer, urgent),
    });
    const last = (await readSyncReports(store))[remote.id];
    const engine = new SyncEngine(parts, new Runner(store, remote, timers, last));
    // A server's broken set-up must not stop the browser's own sync.
    await engine.loadOthers().catch(console.error);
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
    await Promise.all(this.runners.map((runner) => runner.run('manual')));
  }

  /** Sending a note that stayed behind is an edit, which ranks it first. */
  async sendNote(id: string): Promise<void> {
    await changeNotes(this.parts.store, (batch) => setFields(batch, id, {}));
    await this.browser.run('manual');
  }

  tabOpened(): void {
    for (const runner of this.runners) runner.tabOpened();
  }

  areaChanged(): void {
    this.browser.remoteChanged();
  }

  storeChanged({ notes, stateKey }: StoreChange): void {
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
    const remotes = await otherRemotes();
    await Promise.all(this.others.splice(0).map((runner) => runner.end()));
    const reports = await readSyncReports(store);
    const current = [this.browser.remote, ...remotes].map(({ id }) => id);
    for (const id of Object.keys(reports)) {
      if (!current.includes(id)) await forgetRemote(store, id);
    }
    this.others = remotes.map((remote) => new Runner(store, remote, timers, reports[remote.id]));
    // Pages then know of a remote before its first pass has ended.
    await Promise.all(this.others.map((runner) => runner.save({ ...reset })));
  }
}
