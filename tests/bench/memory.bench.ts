import { setTimeout as delay } from 'node:timers/promises';
import { bench, callOf, figure, openNote, ordinaryNotes, ratio, ROW } from './rig';

/** Runs first in the page. Keeps count of the timers that are waiting, and of those that fired. */
function countTimers() {
  const timers = { waiting: new Set<string>(), fired: 0 };
  Object.assign(self, { timers });
  for (const [set, clear, kind] of [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
    ['requestIdleCallback', 'cancelIdleCallback', 'idle'],
  ]) {
    const [realSet, realClear] = [Reflect.get(self, set), Reflect.get(self, clear)];
    Reflect.set(self, set, (callback: (...args: unknown[]) => void, ...rest: unknown[]) => {
      const id = realSet(
        (...args: unknown[]) => {
          timers.fired++;
          if (set !== 'setInterval') timers.waiting.delete(kind + id);
          callback(...args);
        },
        ...rest,
      );
      timers.waiting.add(kind + id);
      return id;
    });
    Reflect.set(self, clear, (id: number) => {
      timers.waiting.delete(kind + id);
      realClear(id);
    });
  }
}

bench('a tab that nobody has typed in', async ({ notebook }) => {
  const browser = await notebook(ordinaryNotes(10_000), {
    'snapshot.js': (script) => `${callOf(countTimers)};${script}`,
  });
  const before = await browser.newTab();
  await openNote(before, 'Note 9999');
  await browser.settle();
  await before.close();
  // This one starts from the picture that the other left, as nearly every tab does.
  const tab = await browser.newTab();
  await tab.evaluate(() => (document.activeElement as HTMLElement).blur());
  await delay(5000);
  await tab.evaluate('timers.fired = 0');
  await delay(10_000);
  const running = await tab.evaluate<number, never>(
    'timers.fired + timers.waiting.size + document.getAnimations().length',
  );
  figure('Untouched tab, 10,000 notes: heap', await tab.heapMegabytes(), 'MB', 5);
  figure('Untouched tab, 10,000 notes: timers and animations in 10 s', running, '', 0);
  // A dictionary lives in a worker, whose heap is not the page's.
  const { targetInfos } = await browser.call('Target.getTargets');
  const workers = targetInfos.filter(({ type }) => type === 'worker');
  figure('Untouched tab, 10,000 notes: workers with a dictionary', workers.length, '', 0);
});

bench('switching notes 500 times', async ({ notebook }) => {
  const browser = await notebook(ordinaryNotes(1200));
  const tab = await browser.newTab();
  // Scrolling loads the list's rows, which is no cost of switching: do all of it first.
  await tab.waitFor((row) => {
    const last = [...document.querySelectorAll(row)].at(-1)!;
    last.scrollIntoView();
    return last.getAttribute('aria-posinset') === '1200';
  }, ROW);
  // By position, because notes that were stored in the same millisecond are in no known order.
  let position = 1200;
  const titleOfNextRow = () =>
    tab.evaluate(
      (row) => document.querySelector(`${row} .row-title`)!.textContent!,
      `${ROW}[aria-posinset="${position--}"]`,
    );
  async function heapAfter(switches: number) {
    for (let done = 0; done < switches; done++) await openNote(tab, await titleOfNextRow());
    await browser.settle();
    return tab.heapMegabytes();
  }
  // The first hundred fill the bounded caches. V8 goes on compiling hot code into the heap for some
  // hundreds more; a leak would also show in the round after that.
  const [start, warm, end] = [await heapAfter(100), await heapAfter(500), await heapAfter(500)];
  ratio('Heap after / before opening 500 notes, while code is compiled', [warm, start], 'MB');
  ratio('Heap after / before opening 500 more', [end, warm], 'MB', 1.05);
});
