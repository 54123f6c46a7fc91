import { applySplices, type Splice } from '../../src/notes/splice';
import { Draft, readCurrentHead } from '../../src/storage/edits/draft';
import { Journal } from '../../src/storage/edits/journal';
import type { Device } from './device';

/** A tab on one note. It hears of other changes only when told to catch up, so it can be stale. */
export class Tab {
  text: string;

  private constructor(
    readonly device: Device,
    readonly journal: Journal,
    readonly draft: Draft,
  ) {
    this.text = draft.version.text;
  }

  static async open(device: Device, id: string) {
    const { store } = device;
    const journal = new Journal(store);
    const draft = new Draft(store, journal, id, await readCurrentHead(store, id));
    const tab = new Tab(device, journal, draft);
    device.tabs.push(tab);
    device.post((engine) => engine.tabOpened());
    return tab;
  }

  async edit(splice: Splice) {
    this.text = applySplices(this.text, [splice]);
    this.draft.edit([splice]);
    this.device.post((engine) => engine.noteActivity({}));
    await this.journal.flush();
  }

  type(insert: string, at = this.text.length) {
    return this.edit({ at, remove: 0, insert });
  }

  async catchUp() {
    const adopted = await this.draft.catchUp({
      text: () => this.text,
      ready: () => true,
      patch: (splices) => void (this.text = applySplices(this.text, splices)),
    });
    if (adopted && this.text !== this.draft.version.text) {
      throw new Error('A patch left a tab with other text than its note has.');
    }
  }

  async close() {
    this.draft.end();
    await this.journal.flush();
    this.device.tabs = this.device.tabs.filter((tab) => tab !== this);
    this.device.post((engine) => engine.noteActivity({ hidden: true }));
  }
}
