import type { Bytes } from '../../base/digest';
import type { Store } from '../../storage/db/store';
import {
  forgetCatchUp,
  keepCatchUp,
  readCatchUp,
  readParcelBytes,
} from '../../storage/sync-state/catch-up';
import { newState, parseState, type CatchUpState } from './state';

/** The catch-up's state during one pass. Changes to it and to parcels' bytes are saved together. */
export class OpenState {
  private readonly changedBytes = new Map<string, Bytes | undefined>();

  private constructor(
    readonly store: Store,
    readonly state: CatchUpState,
    private saved: string,
  ) {}

  /** There was no state, or it was damaged. */
  get isNew(): boolean {
    return this.saved === '';
  }

  static async load(store: Store): Promise<OpenState> {
    const stored = await readCatchUp(store);
    const state = parseState(stored);
    if (state) return new OpenState(store, state, JSON.stringify(state));
    if (stored !== undefined) await forgetCatchUp(store);
    return new OpenState(store, newState(store), '');
  }

  async readBytes(name: string): Promise<Bytes | undefined> {
    const { changedBytes, store } = this;
    return changedBytes.has(name) ? changedBytes.get(name) : readParcelBytes(store, name);
  }

  /** Undefined deletes them. */
  setBytes(name: string, bytes: Bytes | undefined): void {
    this.changedBytes.set(name, bytes);
  }

  async save(): Promise<void> {
    const json = JSON.stringify(this.state);
    if (json === this.saved && this.changedBytes.size === 0) return;
    await keepCatchUp(this.store, this.state, this.changedBytes);
    this.changedBytes.clear();
    this.saved = json;
  }
}
