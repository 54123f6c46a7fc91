import path from 'node:path';
import { zipOf } from '../transfer/files';
import { importResult, writeFiles } from '../transfer/options-page';
import { bench, expect, figure, interleave, median, ordinaryNotes, ratio } from './rig';

const zipWith = (count: number) =>
  zipOf(Object.fromEntries(ordinaryNotes(count).map((text, index) => [`${index}.md`, text])));

/** Runs in the page: from choosing the file until the result is shown. */
function watchImport(status: Element) {
  const timing = { start: 0, ms: 0, longestTask: 0 };
  addEventListener('change', () => (timing.start = performance.now()), { capture: true });
  new PerformanceObserver((tasks) => {
    timing.longestTask = Math.max(
      timing.longestTask,
      ...tasks.getEntries().map((it) => it.duration),
    );
  }).observe({ type: 'longtask' });
  const done = new Promise<typeof timing>((resolve) => {
    const finish = () => resolve({ ...timing, ms: performance.now() - timing.start });
    new MutationObserver(finish).observe(status, { childList: true });
  });
  return { done };
}

bench('importing a zip of notes', async ({ launch, newFolder }) => {
  const folder = writeFiles(newFolder(), {
    '1000.zip': zipWith(1000),
    '10000.zip': zipWith(10_000),
  });
  const runs = await interleave(
    { small: 1000, large: 10_000 },
    async (count) => {
      const profile = await launch();
      const page = await profile.openOptions();
      const watch = await importResult(page).evaluateHandle(watchImport);
      await page.getByLabel('Import files').setInputFiles(path.join(folder, `${count}.zip`));
      const timing = await watch.evaluate(({ done }) => done);
      await expect(importResult(page)).toContainText(`Imported ${count} notes`);
      await profile.quit();
      return timing;
    },
    { warmUp: 0 },
  );
  const times = [runs.large, runs.small].map((timings) => median(timings.map(({ ms }) => ms)));
  ratio('Importing 10,000 notes of 2 KB against 1,000', times, 'ms', 12);
  const longest = median(runs.large.map(({ longestTask }) => longestTask));
  figure('Longest task while importing 10,000 notes (0: none over 50 ms)', longest, 'ms');
});
