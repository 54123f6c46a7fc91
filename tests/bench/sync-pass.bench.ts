import {
  bench,
  callOf,
  caretToMiddle,
  expect,
  figure,
  interleave,
  openNote,
  ordinaryNotes,
  runSyncPass,
  typeKeys,
} from './rig';

/** Runs first in the worker. Collects the notes whose text it reads from the database. */
function watchBodyReads() {
  const bodiesRead = new Set<string>();
  Object.assign(self, { bodiesRead });
  for (const method of ['get', 'getAll', 'openCursor']) {
    const real = Reflect.get(IDBObjectStore.prototype, method);
    Reflect.set(
      IDBObjectStore.prototype,
      method,
      function (this: IDBObjectStore, ...args: unknown[]) {
        const request: IDBRequest = real.apply(this, args);
        if (!['heads', 'records'].includes(this.name)) return request;
        request.addEventListener('success', () => {
          const found = method === 'openCursor' ? request.result?.value : request.result;
          for (const row of [found ?? []].flat())
            bodiesRead.add(row[this.keyPath as string] ?? args[0]);
        });
        return request;
      },
    );
  }
}

bench('one sync pass after one edit', async ({ notebook }) => {
  const browser = await notebook(ordinaryNotes(10_000), {
    'background.js': (script) => `${callOf(watchBodyReads)};${script}`,
  });
  const tab = await browser.newTab();
  await openNote(tab, 'Note 9999');
  await caretToMiddle(tab);
  const areaKeys = () => tab.evaluate(async () => Object.keys(await chrome.storage.sync.get(null)));

  const { edit } = await interleave({ edit: 'x' }, async (key) => {
    await browser.settle();
    // A fresh worker has nothing in memory, which is the costly case.
    await browser.stopWorker();
    const before = await areaKeys();
    await typeKeys(tab, key);
    await runSyncPass(tab);
    expect(await areaKeys(), 'the edit was published').not.toEqual(before);
    const worker = await browser.worker();
    const count = await worker.evaluate<number, never>('bodiesRead.size');
    await worker.detach();
    expect(count, 'the changed note was seen being read').toBeGreaterThan(0);
    return count;
  });
  figure(
    'Bodies read by a sync pass after one edit, 10,000 notes (the most)',
    Math.max(...edit),
    '',
    1,
  );
});
