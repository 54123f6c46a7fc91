import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { typedVersion } from '../../src/notes/edit';
import { sealRecord } from '../../src/notes/record';
import { openStore } from '../../src/storage/store';

export const signal = new AbortController().signal;

/** An empty store of its own, with a clock that the test may set. */
export function newStore(clock = { now: Date.now() }) {
  let writer;
  let queue: Promise<unknown> = Promise.resolve();
  return openStore({
    name: randomUUID(),
    now: () => clock.now,
    readWriterId: async () => writer,
    keepWriterId: async (id) => void (writer = id),
    lock(work) {
      const result = queue.then(work);
      queue = Promise.allSettled([result]);
      return result;
    },
    announce() {},
  });
}

export const recordOf = (id: string, text: string) =>
  sealRecord(id, typedVersion(text, { writer: 'writer', rank: 1 }));
