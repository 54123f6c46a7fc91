import {
  bench,
  caretToMiddle,
  expect,
  figure,
  interleave,
  median,
  openNote,
  ordinaryNotes,
  ratio,
  runSyncPass,
  typeKeys,
  type Tab,
} from './rig';

/** Runs in a hidden tab. Counts its database transactions and its changes to the page. */
function countWork() {
  const work = { count: 0 };
  Object.assign(self, { work });
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...args) {
    work.count++;
    return transaction.apply(this, args);
  };
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver((changes) => (work.count += changes.length)).observe(document, everything);
}

async function scriptTime(tab: Tab): Promise<number> {
  const { metrics } = await tab.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'ScriptDuration').value;
}

bench('thirty tabs while one is typed in', async ({ notebook }) => {
  async function withTabs(count: number) {
    const browser = await notebook(ordinaryNotes(100));
    const tabs: Tab[] = [];
    while (tabs.length < count) {
      tabs.push(await browser.newTab());
      await openNote(tabs.at(-1)!, 'Note 99');
    }
    const tab = tabs.pop()!;
    await caretToMiddle(tab);
    await browser.settle();
    return { browser, tab, hidden: tabs };
  }
  const cases = { alone: await withTabs(1), crowded: await withTabs(30) };
  for (const tab of cases.crowded.hidden) {
    expect(await tab.evaluate(() => document.visibilityState)).toBe('hidden');
    await tab.evaluate(countWork);
    await tab.send('Performance.enable');
  }

  let keys = 0;
  const runs = await interleave(cases, async ({ browser, tab, hidden }) => {
    const before = await browser.cpuTime();
    const times = await typeKeys(tab, 'the quick brown fox jumps over ');
    const cpu = ((await browser.cpuTime()) - before) / times.length;
    // The warm-up round too, as the script time includes it.
    if (hidden.length > 0) keys += times.length;
    await runSyncPass(tab);
    await browser.settle();
    return { times, cpu };
  });

  const pair = [runs.crowded, runs.alone];
  const work = await Promise.all(
    cases.crowded.hidden.map((it) => it.evaluate<number, never>('work.count')),
  );
  figure('Database reads and page changes in a hidden tab (the most)', Math.max(...work), '', 0);
  const scriptSeconds = await Promise.all(cases.crowded.hidden.map(scriptTime));
  const perKey = (1000 * scriptSeconds.reduce((sum, seconds) => sum + seconds)) / keys;
  figure('Script time for a key in the 29 hidden tabs together', perKey, 'ms');
  ratio(
    'Key to frame, 30 tabs / 1',
    pair.map((it) => median(it.flatMap(({ times }) => times))),
    'ms',
    1.25,
  );
  ratio(
    'Processor time of the browser for a key, 30 tabs / 1',
    pair.map((it) => median(it.map(({ cpu }) => cpu))),
    'ms',
    1.25,
  );
});
