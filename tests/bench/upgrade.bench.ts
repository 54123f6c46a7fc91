import { setTimeout as delay } from 'node:timers/promises';
import {
  bench,
  caretToMiddle,
  figure,
  interleave,
  median,
  openNote,
  ordinaryNotes,
  percentile,
  ratio,
  typeKeys,
  type Tab,
} from './rig';

/** Runs in the page: `work` gets every store, in one transaction. */
const inDatabase = <Result>(tab: Tab, work: string) =>
  tab.evaluate<Result, never>(`(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await done(indexedDB.open('flyleaf'));
    const transaction = db.transaction(db.objectStoreNames, 'readwrite');
    const [heads, history, state, summaries] =
      ['heads', 'history', 'state', 'summaries'].map((name) => transaction.objectStore(name));
    const result = await (async () => { ${work} })();
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    db.close();
    return result;
  })()`);

// Three versions of each note. One in ten has had a paragraph deleted, and one in 500 was cut.
const ADD_HISTORY = `(await done(heads.getAll())).forEach(({ id, version: { text } }, index) => {
  const keep = (serial, reason, old) => history.put(old, [id, serial, serial, reason, old.length]);
  for (const serial of [2, 4, 6]) keep(serial, 'checkpoint', text.slice(0, 50 * serial));
  if (index % 10 === 0) keep(8, 'deletion', text + '\\nGone.'.repeat(index % 500 ? 30 : 400));
})`;
const AS_RELEASE_1_LEFT_IT = `state.delete('recovery'); state.delete('summaries');
  for (const summary of await done(summaries.getAll())) summaries.put({ ...summary, tags: ['old'] })`;
const AS_SETTLED = `state.put({ lastSerial: 0, offered: [] }, 'recovery');
  const { version } = await done(state.get('summaries')); state.put({ version }, 'summaries')`;
const UNFINISHED = `const [search, rebuild] =
  await Promise.all(['recovery', 'summaries'].map((key) => done(state.get(key))));
  return { search: !search || search.searchedTo !== undefined, rebuild: !rebuild || !!rebuild.rebuiltTo }`;

bench('the first start after an update', async ({ notebook }) => {
  const browser = await notebook(ordinaryNotes(10_000));
  const page = await browser.emptyPage();
  const unfinished = () => inDatabase<Record<string, boolean>>(page, UNFINISHED);
  await inDatabase(page, ADD_HISTORY);
  const first = await browser.newTab();
  await openNote(first, 'Note 9999');
  await browser.settle();
  await first.close();

  async function startFrom(state: string) {
    await browser.stopWorker();
    await inDatabase(page, state);
    await browser.settle();
    await page.evaluate(() =>
      chrome.runtime.sendMessage({ name: 'sync.noteActivity', request: {} }),
    );
  }

  const cases = { updating: AS_RELEASE_1_LEFT_IT, settled: AS_SETTLED };
  const runs = await interleave(cases, async (state) => {
    await startFrom(state);
    // The worst moment: the rebuild has just begun.
    await delay(1200);
    const tab = await browser.newTab();
    const [painted, ready] = await tab.evaluate(() =>
      ['note-painted', 'editor-ready'].map((it) => performance.getEntriesByName(it)[0].startTime),
    );
    await caretToMiddle(tab);
    const keys = await typeKeys(tab, 'the quick brown fox ');
    await tab.close();
    return { painted, ready, keys };
  });
  const both = (measure: (results: typeof runs.settled) => number) =>
    [runs.updating, runs.settled].map(measure);
  const during = 'during the update / after it';
  ratio(
    `Note painted, ${during}`,
    both((all) => median(all.map((it) => it.painted))),
    'ms',
    1.15,
  );
  ratio(
    `Editor ready, ${during}`,
    both((all) => median(all.map((it) => it.ready))),
    'ms',
    1.25,
  );
  for (const [label, share, target] of [
    ['median', 0.5, 1.25],
    ['95th percentile', 0.95, 2],
  ] as const) {
    const keys = both((all) =>
      percentile(
        all.flatMap((it) => it.keys),
        share,
      ),
    );
    ratio(`Key to frame, ${during}, ${label}`, keys, 'ms', target);
  }

  await startFrom(AS_RELEASE_1_LEFT_IT);
  const started = performance.now();
  const tab = await browser.newTab();
  const took: Record<string, number> = {};
  while (!took.search || !took.rebuild) {
    await delay(250);
    for (const [job, left] of Object.entries(await unfinished())) {
      if (!left) took[job] ??= (performance.now() - started) / 1000;
    }
  }
  await tab.waitFor(() => document.body.textContent!.includes('erased text from 20 notes'));
  figure('Making 10,000 summaries again', took.rebuild, 's');
  figure('Searching 31,000 versions for erased text', took.search, 's');
});
