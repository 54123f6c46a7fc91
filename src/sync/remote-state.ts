import * as v from 'valibot';
import type { Store } from '../storage/db/store';
import { keepRemoteState, readRemoteState } from '../storage/sync-state/remote-state';
import type { Outline } from './plan';
import type { Entry } from './remote';

export type Content = Outline | 'damaged' | 'unreadable';

/** What is known of one name in a remote. */
interface Sighting {
  content?: Content;
  size?: number;
  revision?: string;
  damagedSince?: number;
  /** Since when the remote has held all that it should without this. */
  surplusSince?: number;
}

const FORMAT = 1;
const optionalNumber = v.optional(v.number());
const outline = v.object({
  id: v.string(),
  hash: v.string(),
  size: v.number(),
  rank: v.number(),
  vector: v.custom<Outline['vector']>((vector) => typeof vector === 'object' && vector !== null),
  deleted: v.boolean(),
});
const sighting = v.object({
  content: v.optional(v.union([outline, v.picklist(['damaged', 'unreadable'])])),
  size: optionalNumber,
  revision: v.optional(v.string()),
  damagedSince: optionalNumber,
  surplusSince: optionalNumber,
});
const stored = v.object({
  format: v.literal(FORMAT),
  sightings: v.array(v.tuple([v.string(), sighting])),
});

/** Saves reading a record twice, and times removals. Losing it costs reads and delay, never text. */
export class RemoteState {
  private changed = false;

  private constructor(
    private readonly store: Store,
    private readonly remote: string,
    private readonly sightings: Map<string, Sighting>,
  ) {}

  static async load(store: Store, remote: string): Promise<RemoteState> {
    const parsed = v.safeParse(stored, await readRemoteState(store, remote), { abortEarly: true });
    return new RemoteState(store, remote, new Map(parsed.success ? parsed.output.sightings : []));
  }

  async save(): Promise<void> {
    if (!this.changed) return;
    await keepRemoteState(this.store, this.remote, {
      format: FORMAT,
      sightings: [...this.sightings],
    });
    this.changed = false;
  }

  has(name: string): boolean {
    return this.sightings.has(name);
  }

  /** What `entry` held when it was last read or written, unless it has changed since. */
  recall({ name, size, revision }: Entry): Content | undefined {
    const known = this.sightings.get(name);
    if (!known || (size ?? known.size) !== known.size) return undefined;
    // The revision of our own write shows only in the listing after it.
    if (known.revision === undefined) this.note(name, 'revision', revision);
    return known.revision === revision ? known.content : undefined;
  }

  learn({ name, size, revision }: Entry, content: Content): void {
    this.sightings.set(name, { ...this.sightings.get(name), size, revision, content });
    this.changed = true;
  }

  forget(names: readonly string[]): void {
    for (const name of names) if (this.sightings.delete(name)) this.changed = true;
  }

  keepOnly(entries: readonly Entry[]): void {
    const listed = new Set(entries.map(({ name }) => name));
    this.forget([...this.sightings.keys()].filter((name) => !listed.has(name)));
  }

  isTimed(name: string, timer: Timer): boolean {
    return this.sightings.get(name)?.[timer] !== undefined;
  }

  /** When the timer started, starting it now if need be. A clock set back restarts it. */
  since(name: string, timer: Timer): number {
    const start = Math.min(this.sightings.get(name)?.[timer] ?? Infinity, this.store.now());
    this.note(name, timer, start);
    return start;
  }

  stopTimer(name: string, timer: Timer): void {
    this.note(name, timer, undefined);
  }

  private note<Key extends keyof Sighting>(name: string, key: Key, value: Sighting[Key]): void {
    const known = this.sightings.get(name) ?? {};
    if (known[key] === value) return;
    known[key] = value;
    this.sightings.set(name, known);
    this.changed = true;
  }
}

type Timer = 'damagedSince' | 'surplusSince';
