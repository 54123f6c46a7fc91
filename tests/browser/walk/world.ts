import type { Chance } from '../../simulator/chance';
import type { Device } from './device';
import { SyncService } from './driver/sync-service';
import { Words } from './model/words';

/** One person with two devices. Every choice comes from the seed and the model, never the product. */
export class World {
  words: Words;
  service = new SyncService();
  /** The device in use. */
  device: Device;
  /** Whether this step follows typing at once, with no wait for it to be saved. */
  inHaste = false;

  constructor(
    readonly chance: Chance,
    readonly devices: Device[],
    readonly siteUrl: string,
  ) {
    this.words = new Words(chance);
    this.device = devices[0];
  }

  get otherDevice() {
    return this.devices.find((device) => device !== this.device);
  }
}

export interface Step {
  /** How often it comes in each round of a long walk. */
  weight: number;
  /** The next step may follow it in haste. */
  types?: boolean;
  take(world: World): Promise<unknown>;
}
