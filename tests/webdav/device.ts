import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { openStore } from '../../src/storage/store';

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
