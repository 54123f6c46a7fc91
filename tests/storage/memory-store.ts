import 'fake-indexeddb/auto';
import { applySplices } from '../../src/notes/splice';
import { Draft, readCurrentHead } from '../../src/storage/edits/draft';
import { Journal } from '../../src/storage/edits/journal';
import { openStore } from '../../src/storage/db/store';

let stores = 0;

/** The real storage code over an in-memory IndexedDB, with a clock that the test moves. */
export async function memoryStore(name = `store-${++stores}`) {
  const clock = { time: Date.UTC(2026, 0, 1) };
  let writer;
  let turn = Promise.resolve();
  const store = await openStore({
    name,
    now: () => clock.time,
    readWriterId: async () => writer,
    keepWriterId: async (id) => void (writer = id),
    lock(work) {
      const result = turn.then(work);
      turn = Promise.allSettled([result]);
      return result;
    },
    announce() {},
  });
  return Object.assign(store, { clock });
}

/** A tab with one note open. */
export async function openTab(store, id) {
  const journal = new Journal(store);
  const draft = new Draft(store, journal, id, await readCurrentHead(store, id));
  const tab = {
    journal,
    draft,
    text: draft.version.text,
    edit(at, remove, insert) {
      tab.text = applySplices(tab.text, [{ at, remove, insert }]);
      draft.edit([{ at, remove, insert }]);
    },
    append: (words) => tab.edit(tab.text.length, 0, words),
    catchUp: (ready = true) =>
      draft.catchUp({
        text: () => tab.text,
        ready: () => ready,
        patch: (splices) => (tab.text = applySplices(tab.text, splices)),
      }),
  };
  return tab;
}

export const storedText = async (store, id) => (await readCurrentHead(store, id))?.version.text;
