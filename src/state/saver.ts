import { ref } from 'vue';
import { causeOf } from '../base/errors';
import type { Splice } from '../notes/splice';
import type { Version } from '../notes/crdt/version';
import { Draft } from '../storage/edits/draft';
import { Journal } from '../storage/edits/journal';
import {
  hasParkedEdits,
  Parking,
  storeParkedEdits,
  type Timers,
} from '../storage/edits/parked-edits';
import type { Head } from '../storage/db/schema';
import { reconnectAfter, wakeWorker, type Store } from '../storage/db/store';

/** A note that this tab shows, or whose edits it has yet to see safely stored. */
export interface HeldNote {
  draft: Draft;
  text: string;
  /** Opening text that is shown, but only typed once the writer types something. */
  unwritten: Splice[];
}

export interface Display {
  isShown(held: HeldNote): boolean;
  isComposing(): boolean;
  /** The draft moved on; with splices, to text from elsewhere. */
  update(held: HeldNote, splices?: Splice[]): void;
}

/** All that a saver takes from its tab, so that a simulation can run many tabs on one clock. */
export interface TabSurroundings extends Timers {
  localStorage: Storage;
  wakeWorker: typeof wakeWorker;
}

const thisTab = (): TabSurroundings => ({
  localStorage,
  setTimeout: (run, ms) => Number(setTimeout(run, ms)),
  clearTimeout: (timer) => clearTimeout(timer),
  wakeWorker,
});

const PAUSE_MS = 250;
const WORKER_EVERY_MS = 1000;
const RETRY_MS = 2000;

/** Takes edits to storage, folds them when typing pauses, and retries what fails. */
export function createSaver(store: Store, display: Display, tab = thisTab()) {
  const { localStorage, setTimeout, clearTimeout, wakeWorker } = tab;
  const held = new Map<string, HeldNote>();
  const saving = ref(false);
  /** Why saving fails, or empty. */
  const failure = ref('');
  const parking = new Parking(store, localStorage, tab);
  const journal = new Journal(store, () => {
    parking.follow(journal.waiting);
    if (journal.failure) fail(journal.failure);
  });
  let timer: number | undefined;
  let settling = Promise.resolve();
  let workerToldAt = 0;
  let freshEdits = false;

  const unsaved = () => [...held.values()].filter(({ draft }) => !draft.settled);

  function settleIn(delay: number) {
    clearTimeout(timer);
    timer = setTimeout(settle, delay);
  }

  function fail(error: unknown) {
    failure.value = causeOf(error);
    settleIn(RETRY_MS);
  }

  async function catchUp(note: HeldNote) {
    const { draft } = note;
    await draft.catchUp({
      text: () => note.text,
      ready: () => !(display.isShown(note) && display.isComposing()),
      patch(splices) {
        note.text = draft.version.text;
        display.update(note, note.unwritten.splice(0).length > 0 ? [] : splices);
      },
    });
    display.update(note);
  }

  async function catchUpAll() {
    await journal.flush();
    if (hasParkedEdits(localStorage)) {
      await storeParkedEdits(store, localStorage);
      wakeWorker();
    }
    for (const [id, note] of [...held]) {
      if (display.isShown(note) || !note.draft.settled) await catchUp(note);
      if (display.isShown(note) || !note.draft.settled) continue;
      note.draft.end();
      held.delete(id);
    }
    if (!journal.failure) failure.value = '';
    saving.value = unsaved().length > 0;
  }

  /** Folds this tab's edits and takes in those of others. A failure shows in `failure`. */
  function settle(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    settling = settling.then(catchUpAll).catch(async (error) => {
      fail(error);
      await reconnectAfter(error, store).catch(fail);
    });
    return settling;
  }

  function write(note: HeldNote, splices: Splice[]) {
    const isFirstWord = note.draft.stamp === 0 && note.draft.settled;
    note.draft.edit([...note.unwritten.splice(0), ...splices]);
    saving.value = freshEdits = true;
    if (isFirstWord) void settle();
    else settleIn(PAUSE_MS);
    // While typing goes on it is the worker that folds, away from the thread that takes the keys.
    if (Math.abs(store.now() - workerToldAt) < WORKER_EVERY_MS) return;
    workerToldAt = store.now();
    wakeWorker();
  }

  function hold(id: string, head?: Head, opening?: Version): HeldNote {
    const draft = new Draft(store, journal, id, head, opening);
    const note = { draft, text: draft.version.text, unwritten: [] };
    held.set(id, note);
    return note;
  }

  /** The tab is out of sight, or with `closing`, gone. */
  function leave(closing: boolean) {
    if (closing) for (const { draft } of held.values()) draft.end();
    else if (saving.value) void settle();
    parking.parkNow();
    if (freshEdits) wakeWorker({ hidden: true });
    freshEdits = false;
  }

  /** Stores the keys that other tabs have parked, if there are any. */
  async function takeUpParked() {
    if (hasParkedEdits(localStorage)) await settle();
  }

  return {
    saving,
    failure,
    find: (id: string) => held.get(id),
    hold,
    write,
    settle,
    /** While typing goes on, the next pause brings the news along. */
    settleUnlessDue: () => (timer ? undefined : settle()),
    leave,
    takeUpParked,
    unsaved,
  };
}
