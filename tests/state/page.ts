import { hash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { TextDecoder, TextEncoder } from 'node:util';
import { unwrap } from 'idb';
import { effectScope } from 'vue';
import { changeNotes } from '../../src/storage/edits/change-notes';
import { createNote, editNote } from '../../src/storage/notes/note-commands';
import * as streams from '../simulator/platform/streams';
import { memoryStore } from '../storage/memory-store';

// Runs the page's state in jsdom, with real reactivity and storage, and timers that the test moves.

export const channel = new EventTarget();
export const toWorker = jest.fn(async () => ({ reply: undefined }));

Object.assign(globalThis, {
  ...streams,
  TextDecoder,
  TextEncoder,
  structuredClone: (value) => deserialize(serialize(value)),
  chrome: { runtime: { sendMessage: toWorker } },
  BroadcastChannel: function () {
    return channel;
  },
});

// Like the streams, on this thread, so that a merge has ended when the database rests.
Object.assign(crypto, { subtle: { digest: async (_, bytes) => hash('sha256', bytes, 'buffer') } });

let listening: jest.SpyInstance[][];
let scope;
let stores;

beforeEach(() => {
  jest.useFakeTimers();
  listening = [window, document, channel].map((it) => [it, jest.spyOn(it, 'addEventListener')]);
  scope = effectScope();
  stores = [];
});

afterEach(() => {
  scope.stop();
  for (const [target, spy] of listening) {
    for (const [type, listener] of spy.mock.calls) target.removeEventListener(type, listener);
  }
  jest.clearAllTimers();
  jest.restoreAllMocks();
  toWorker.mockClear();
  localStorage.clear();
});

/** Its watchers end with the test. */
export const inPage = (create) => scope.run(create);

/** Waits until the databases have nothing to do. Timers stay where they are. */
export async function rest() {
  const isBusy = ({ db }) => unwrap(db)._rawDatabase.transactions.length > 0;
  // Twice, as one transaction's end may only be about to start the next.
  for (let idle = 0; idle < 2; idle = stores.some(isBusy) ? 0 : idle + 1) await setImmediate();
}

export async function pass(ms: number) {
  await rest();
  jest.advanceTimersByTime(ms);
  await rest();
}

/** A store that holds these notes, with a log of its writes and a way to break them. */
export async function storeWith(...texts: string[]) {
  const store = await memoryStore();
  stores.push(store);
  const heads = await changeNotes(store, async (batch) => {
    const made = [];
    for (const text of texts) made.push(await createNote(batch, text));
    return made;
  });

  /** `full` refuses writes, and `stuck` never answers them. */
  const disk = { state: 'sound' as 'sound' | 'full' | 'stuck', writes: [] as string[] };
  const connection = unwrap(store.db);
  const transaction = connection.transaction.bind(connection);
  connection.transaction = (names, mode) => {
    if (mode !== 'readwrite') return transaction(names, mode);
    if (disk.state === 'full') throw new DOMException('The disk is full.', 'QuotaExceededError');
    disk.writes.push(names === 'pending' ? 'edit' : 'fold');
    if (disk.state === 'sound') return transaction(names, mode);
    return { done: new Promise(() => {}), store: { put() {} }, commit() {} };
  };
  return { store, disk, heads, ids: heads.map(({ id }) => id) };
}

/** Without pending edits. */
export const headText = async (store, id) => (await store.db.get('heads', id))?.version.text;

/** As another tab or the worker would. */
export const prependElsewhere = (store, id, insert) =>
  changeNotes(store, (batch) => editNote(batch, id, () => [{ at: 0, remove: 0, insert }]));

/** As the editor does: the position first, then the text. */
export function type(note, insert: string, at = note.text.length) {
  note.edits.push({ at, remove: 0, insert });
  note.text = note.text.slice(0, at) + insert + note.text.slice(at);
}
