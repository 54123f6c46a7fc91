import type { Chance } from './chance';
import type { FakeArea } from './fake-area';

/** The browser vendor's server. A removed key stays, with no value, so that others hear of it. */
export class SyncService {
  readonly entries = new Map<string, { value: unknown; version: number }>();
  private version = 0;

  put(key: string, value: unknown) {
    this.entries.set(key, { value, version: ++this.version });
    return this.version;
  }

  keys() {
    return [...this.entries].filter(([, { value }]) => value !== undefined).map(([key]) => key);
  }

  /** What uninstalling on any device does. */
  wipe() {
    for (const key of this.keys()) this.put(key, undefined);
  }
}

/** Chromium's own sync of one device's area: key by key, in any order, whenever it likes. */
export class Link {
  /** `off` is sync turned off: unlike `offline`, what is written meanwhile is reverted later. */
  mode: 'online' | 'offline' | 'off' = 'online';
  unsent = new Set<string>();
  seen = new Map<string, number>();
  /** False until the first sync, and again once sync has been off. */
  joined = false;

  constructor(
    private service: SyncService,
    private area: FakeArea,
    private chance: Chance,
    private onChanged: () => void,
  ) {
    area.onLocalChange = (keys) => {
      for (const key of keys) this.unsent.add(key);
      onChanged();
    };
  }

  /** Moves each waiting key with probability `share`. True if anything moved. */
  exchange(share = 1) {
    if (this.mode === 'off') this.joined = false;
    if (this.mode !== 'online') return false;
    const joining = !this.joined && this.join();
    const some = (keys: string[]) =>
      this.chance.shuffle(keys.filter(() => this.chance.odds(share)));
    const sent = some([...this.unsent]);
    for (const key of sent) this.upload(key);
    const news = [...this.service.entries.keys()].filter(
      (key) => this.isNews(key) && !this.unsent.has(key),
    );
    const received = some(news);
    for (const key of received) this.download(key);
    if (joining || received.length > 0) this.onChanged();
    return joining || sent.length + received.length > 0;
  }

  /** If the server has any key, its contents replace the area's. Otherwise the area goes up. */
  private join() {
    this.joined = true;
    this.seen.clear();
    const replaced = this.service.keys().length > 0;
    if (replaced) {
      this.area.items.clear();
      for (const key of this.service.entries.keys()) this.download(key);
    }
    this.unsent = new Set(replaced ? [] : this.area.items.keys());
    return replaced;
  }

  private isNews(key: string) {
    return this.service.entries.get(key)?.version !== this.seen.get(key);
  }

  /** The first to reach the server wins, but an edit beats a delete. */
  private upload(key: string) {
    this.unsent.delete(key);
    const beaten = this.isNews(key) && this.service.entries.get(key)?.value !== undefined;
    if (!beaten) this.seen.set(key, this.service.put(key, this.area.items.get(key)));
  }

  /** Incoming changes ignore the quota. */
  private download(key: string) {
    const { value, version } = this.service.entries.get(key);
    this.seen.set(key, version);
    if (value === undefined) this.area.items.delete(key);
    else this.area.items.set(key, value);
  }
}
