import { applySplices, type Splice } from '../../src/notes/splice';
import type { HeldNote } from '../../src/state/saver';
import type { Store } from '../../src/storage/db/store';
import type { Device } from './device';
import { TabStorage } from './tab-storage';

/** A tab that quits within this time of a key whose write lags has not parked it yet. */
const PARKING_MS = 25;

/**
 * A tab with the real saver. It hears of other changes only when its saver looks or it is told to
 * catch up, so it can be stale.
 */
export class Tab {
  /** As the editor has it: changed by keys and patches alone. */
  text = '';
  composing = false;
  readonly saver;
  readonly storage: TabStorage;
  private shown: HeldNote;
  private timers = new Map<number, { ms: number; run(): unknown; cancel(): void }>();
  private lastTimer = 0;
  private gone = false;
  /** Noted rather than thrown where it happens, as the saver would catch it. */
  private violation?: string;

  private constructor(
    readonly device: Device,
    store: Store,
  ) {
    this.storage = new TabStorage(device.world, store);
    const display = {
      isShown: (held) => held === this.shown,
      isComposing: () => this.composing,
      update: (held, splices) => held === this.shown && splices && this.patch(splices),
    };
    this.saver = device.release.createSaver(store, display, {
      localStorage: device.shelf,
      setTimeout: (run, ms) => this.setTimeout(run, ms),
      clearTimeout: (timer) => this.clearTimeout(timer),
      wakeWorker: (activity = {}) => device.post((engine) => engine.noteActivity(activity)),
    });
  }

  static async open(device: Device, id: string) {
    const tab = new Tab(device, await device.openStore());
    await tab.saver.takeUpParked();
    await tab.show(id);
    device.tabs.push(tab);
    device.post((engine) => engine.tabOpened());
    return tab;
  }

  get id() {
    return this.shown.draft.id;
  }

  async show(id: string) {
    const { saver, device } = this;
    const isSwitch = this.shown !== undefined;
    // Through the device's sound connection: a note that cannot be read is simply not opened.
    const head = saver.find(id)
      ? undefined
      : await device.release.readCurrentHead(device.store, id);
    this.shown = saver.find(id) ?? saver.hold(id, head);
    this.text = this.shown.text;
    if (isSwitch) await this.catchUp();
  }

  edit(splice: Splice) {
    this.text = this.shown.text = applySplices(this.text, [splice]);
    this.saver.write(this.shown, [splice]);
    return this.rest();
  }

  type(insert: string, at = this.text.length) {
    return this.edit({ at, remove: 0, insert });
  }

  catchUp() {
    void this.saver.settle();
    return this.rest();
  }

  hide() {
    this.saver.leave(false);
    return this.rest();
  }

  async close() {
    this.saver.leave(true);
    await this.end();
  }

  /** Ends it without a `pagehide`, a moment after its last key. */
  async kill() {
    for (const { ms, run } of [...this.timers.values()]) if (ms <= PARKING_MS) run();
    await this.end();
  }

  private async end() {
    this.gone = true;
    for (const timer of [...this.timers.keys()]) this.clearTimeout(timer);
    this.device.tabs = this.device.tabs.filter((tab) => tab !== this);
    await this.storage.end();
    if (!this.storage.leftGap) return;
    // The worker cannot see the shelf, so after a minute it would copy the keys beyond the gap to a
    // "Recovered text" note, which the checks know nothing of (state/saver.test.ts has that case).
    // So here another tab is taken to be open, and to store what was parked.
    const { device } = this;
    await device.release.storeParkedEdits(device.store, device.shelf);
    device.post((engine) => engine.noteActivity({}));
  }

  private patch(splices: Splice[]) {
    this.text = applySplices(this.text, splices);
    if (this.composing) this.violation = 'A tab was patched during composition.';
    if (this.text !== this.shown.text) {
      this.violation = 'A patch left a tab with other text than its note has.';
    }
  }

  /** Lets the saver get as far as it can. Its promises will not do: a write may wait for the clock. */
  private async rest() {
    await globalThis.tasks.finished();
    if (this.violation) throw new Error(this.violation);
    const failure = this.saver.failure.value;
    if (failure && !this.storage.struck) throw new Error(`Saving failed by itself. ${failure}`);
  }

  private setTimeout(run: () => unknown, ms: number) {
    const timer = ++this.lastTimer;
    if (this.gone) return timer;
    const cancel = this.device.world.clock.after(ms, () => {
      this.timers.delete(timer);
      run();
      return this.rest();
    });
    this.timers.set(timer, { ms, run, cancel });
    return timer;
  }

  private clearTimeout(timer?: number) {
    this.timers.get(timer)?.cancel();
    this.timers.delete(timer);
  }
}
