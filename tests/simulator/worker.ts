import type { Store } from '../../src/storage/db/store';
import type { SyncEngine } from '../../src/sync/engine';
import { SECOND } from './clock';
import type { Device } from './device';

const IDLE_MS = 30 * SECOND;

/** One life of the service worker, with the real engine. Once stopped, it can touch nothing. */
export class Worker {
  stopped = false;
  /** It is stopped when it has taken this many more steps, whatever it is in the middle of. */
  fuse = Infinity;
  private store: Store;
  private engine: Promise<SyncEngine>;
  private cancelIdle = () => {};

  constructor(private device: Device) {
    this.engine = this.start();
  }

  async tell(event: (engine: SyncEngine) => unknown) {
    this.keepAlive();
    try {
      await event(await this.engine);
    } catch (error) {
      if (!this.stopped) throw error;
    }
  }

  stop() {
    this.stopped = true;
    this.cancelIdle();
    this.store?.db.close();
  }

  private keepAlive() {
    this.cancelIdle();
    const { clock, options } = this.device.world;
    if (options.idleStops) this.cancelIdle = clock.after(IDLE_MS, () => this.stop());
  }

  private step() {
    if (--this.fuse <= 0) this.stop();
  }

  /** A stop can come before the call has any effect, or after it, before the answer. */
  private call<Args extends unknown[], Result>(work: (...args: Args) => Promise<Result>) {
    const check = () => {
      this.step();
      if (this.stopped) throw new Error('The worker has been stopped.');
    };
    return async (...args: Args) => {
      await this.device.meanwhile?.();
      check();
      const result = await work(...args);
      check();
      return result;
    };
  }

  private async start() {
    const { device } = this;
    const { area, world } = device;
    const { SyncEngine, webdav } = device.release;
    const now = () => (this.step(), device.now());
    const store = (this.store = await device.openStore({ now, announce: device.broadcast }));
    const unlessStopped =
      (work) =>
      async (...args) =>
        this.stopped || work(...args);
    const fetch = this.call((url: string, init: RequestInit) => device.fetch(url, init));
    return SyncEngine.start({
      store,
      area: {
        read: this.call(async () => (device.lastRead = await area.read())),
        set: this.call((items) => (world.onWrite?.(device, Object.keys(items)), area.set(items))),
        remove: this.call((keys: string[]) => area.remove(keys)),
      },
      timers: {
        now,
        after: (ms, run) => world.clock.after(ms, unlessStopped(run)),
        alarms: {
          set: unlessStopped((name, when) => (this.keepAlive(), device.setAlarm(name, when))),
          clear: unlessStopped((name) => device.clearAlarm(name)),
        },
      },
      otherRemotes: async () =>
        device.connection ? [webdav(store, device.connection, { fetch, now })] : [],
    });
  }
}
