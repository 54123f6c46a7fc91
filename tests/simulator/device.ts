import type { Batch } from '../../src/storage/edits/batch';
import type { Store, Surroundings } from '../../src/storage/db/store';
import type { SyncEngine } from '../../src/sync/engine';
import { withQuickReads } from './database';
import { FakeArea } from './fake-area';
import { current, type Release } from './releases';
import { Link } from './sync-service';
import type { Tab } from './tab';
import { Shelf } from './tab-storage';
import { Worker } from './worker';
import type { World } from './world';

/** One browser profile: real storage on a fake IndexedDB, tabs, a worker that comes and goes. */
export class Device {
  /** How far its clock is from true time. */
  skew = 0;
  /** Of its compressor: real ones differ too. */
  level = 6;
  running = true;
  readonly area: FakeArea;
  readonly link: Link;
  /** As a page has it. */
  store: Store;
  tabs: Tab[] = [];
  /** Its `localStorage`. */
  shelf = new Shelf();
  worker?: Worker;
  /** Set if it also syncs with the world's WebDAV server. */
  connection?;
  lastRead = {};
  /** Runs in the middle of a pass, before each call to a remote. */
  meanwhile?: () => Promise<unknown>;
  private writer?: string;
  private alarms = new Map<string, () => void>();
  private locked: Promise<unknown> = Promise.resolve();

  constructor(
    readonly world: World,
    readonly name: string,
    public release: Release,
  ) {
    this.area = new FakeArea(() => world.clock.time);
    this.link = new Link(world.service, this.area, world.chance, () =>
      this.post((engine) => engine.areaChanged()),
    );
  }

  now = () => this.world.clock.time + this.skew;

  broadcast = (change) => {
    const { worker } = this;
    this.world.onChange?.(this, change);
    this.world.clock.after(
      0,
      () => worker?.stopped || worker?.tell((it) => it.storeChanged(change)),
    );
  };

  /** By default, as a page has it. */
  async openStore(given: Partial<Surroundings> = {}): Promise<Store> {
    const store = await this.release.openStore({
      name: this.name,
      now: this.now,
      random: this.world.chance.bytes,
      readWriterId: async () => this.writer,
      keepWriterId: async (writer) => void (this.writer = writer),
      lock: (work) => {
        const result = this.locked.then(() => {
          globalThis.compressor.level = this.level;
          return work();
        });
        this.locked = result.catch(() => {});
        return result;
      },
      announce: (change) => {
        this.broadcast(change);
        this.post((engine) => engine.noteActivity({}));
      },
      ...given,
    });
    if (this.world.options.quickReads) store.db = withQuickReads(store.db);
    return store;
  }

  async install() {
    this.store = await this.openStore();
    this.launch();
  }

  /** The browser updates the extension: its pages and worker end, and all that they stored stays. */
  async upgrade() {
    await this.quit();
    this.store.db.close();
    this.release = current;
    await this.install();
    await this.release.rebuildSummaries(this.store, async () => {});
  }

  launch() {
    this.running = true;
    this.post(() => {});
  }

  /** Quits or crashes: no tab says goodbye, and the writer id and the alarms are gone. */
  async quit() {
    for (const tab of [...this.tabs]) await tab.kill();
    this.running = false;
    this.worker?.stop();
    this.writer = undefined;
    for (const name of [...this.alarms.keys()]) this.clearAlarm(name);
  }

  /** Delivers an event to the worker, starting it if need be, and waits for its answer. */
  async tell(event: (engine: SyncEngine) => unknown) {
    if (!this.running) return;
    if (!this.worker || this.worker.stopped) this.worker = new Worker(this);
    await this.worker.tell(event);
  }

  post(event: (engine: SyncEngine) => unknown) {
    this.world.clock.after(0, () => this.tell(event));
  }

  syncNow = () => this.tell((engine) => engine.syncNow());

  setAlarm(name: string, when: number) {
    this.clearAlarm(name);
    const ring = () => this.tell((engine) => engine.alarmRang(name));
    this.alarms.set(name, this.world.clock.after(when - this.now(), ring));
  }

  clearAlarm(name: string) {
    this.alarms.get(name)?.();
    this.alarms.delete(name);
  }

  async fetch(url: string, init: RequestInit) {
    if (this.link.mode === 'offline') throw new TypeError('Failed to fetch');
    return this.world.server.fetch(url, init);
  }

  change<Result>(work: (batch: Batch) => Promise<Result>) {
    return this.release.changeNotes(this.store, work);
  }

  /** Ends the faults of its tabs, and brings all that was typed on it into the heads. */
  async storeEverything() {
    for (const tab of this.tabs) tab.storage.mend();
    for (const tab of this.tabs) await tab.catchUp();
    await this.release.storeParkedEdits(this.store, this.shelf);
    await this.release.foldEdits(this.store);
  }

  /** Every whole head as stored, without pending edits. */
  async heads() {
    const ids = await this.store.db.getAllKeys('heads');
    const found = await Promise.all(ids.map((id) => this.release.inspectHead(this.store, id)));
    return found.flatMap(({ head }) => head ?? []);
  }

  async text(id: string) {
    const version = (await this.release.inspectHead(this.store, id)).head?.version;
    return version?.deleted ? undefined : version?.text;
  }

  async report(remote = 'browser') {
    return (await this.release.readSyncReports(this.store))[remote];
  }

  async syncState(id: string) {
    const { stamp } = await this.store.db.get('ledger', id);
    return this.release.syncStateIn(await this.report(), id, stamp);
  }
}
