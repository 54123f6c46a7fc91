import type { StoreChange } from '../../src/storage/db/store';
import { FakeServer } from '../webdav/fake-server';
import { Chance } from './chance';
import { Clock, HOUR, MINUTE, SECOND } from './clock';
import { dropAllDatabases } from './database';
import { Device } from './device';
import { current } from './releases';
import { SyncService } from './sync-service';

const MOST_ROUNDS = 150;
/** From a write to its arrival on other devices, when all are online. */
const LATENCY_MS = 3 * SECOND;

interface WorldOptions {
  idleStops?: boolean;
  careless?: boolean;
  /** Faster, but a spy on IndexedDB's classes then misses most reads. */
  quickReads?: boolean;
}

/** Devices of one person, the browser's sync service between them, and perhaps a WebDAV server. */
export class World {
  readonly clock = new Clock();
  readonly service = new SyncService();
  readonly chance: Chance;
  readonly server: FakeServer;
  devices: Device[] = [];
  onWrite?: (device: Device, keys: string[]) => void;
  /** Called as soon as a device has stored something that it announces. */
  onChange?: (device: Device, change: StoreChange) => void;
  private installs = 0;

  constructor(
    seed = 1,
    readonly options: WorldOptions = { idleStops: true },
  ) {
    dropAllDatabases();
    this.chance = new Chance(seed);
    this.server = new FakeServer({ careless: options.careless });
  }

  async addDevice(connection?, release = current) {
    const device = new Device(this, `device${++this.installs}`, release);
    device.connection = connection;
    this.devices.push(device);
    await device.install();
    return device;
  }

  async removeDevice(device: Device) {
    await device.quit();
    this.devices = this.devices.filter((other) => other !== device);
  }

  /** Delivers all that is on its way between running devices. True if there was anything. */
  exchange() {
    const running = this.devices.filter((device) => device.running);
    return [...running, ...running].map(({ link }) => link.exchange()).includes(true);
  }

  /** Every change ever made to either remote. */
  writes() {
    const calls = this.devices.reduce((sum, { area }) => sum + area.calls.length, 0);
    return calls + this.server.requests.filter(({ method }) => /PUT|DELETE/.test(method)).length;
  }

  /** All running devices are online together. True if `done` came true within `ms`. */
  async together(ms: number, done: () => unknown = () => false) {
    for (const end = this.clock.time + ms; this.clock.time < end;) {
      const moved = this.exchange();
      await this.clock.advance(LATENCY_MS);
      if (moved && (await done())) return true;
    }
    return Boolean(await done());
  }

  /** One device is started, runs online by itself, and quits. The others must have quit. */
  async sitting(device: Device, act?: () => Promise<unknown>, hoursAfter = 11) {
    device.launch();
    for (const [index, ms] of [SECOND, MINUTE, 15 * MINUTE].entries()) {
      this.exchange();
      await this.clock.advance(ms);
      if (index === 1) await act?.();
    }
    this.exchange();
    await device.quit();
    await this.clock.advance(hoursAfter * HOUR);
  }

  /** Lets time pass until nobody writes or means to. Throws if that never happens. */
  async settle() {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = this.writes();
      const moved = this.exchange();
      await this.clock.advance(6 * MINUTE);
      if (moved || this.writes() > before) continue;
      // Whoever is held back by its pace or by a failure gets the time to finish.
      const running = this.devices.filter((device) => device.running);
      const reports = await Promise.all(running.map((device) => device.report()));
      if (!reports.some((report) => report?.nextPassAt || report?.failure)) return;
    }
    throw new Error('Devices keep writing.');
  }
}
