import {
  bench,
  caretToMiddle,
  interleave,
  median,
  openNote,
  ratio,
  runSyncPass,
  typeKeys,
  type BareBrowser,
} from './rig';

/** Each at a size and at a tenth of it. */
const shapes = {
  'One line of 1 MB / 100 KB': (scale: number) => 'some words and more '.repeat(5000 * scale),
  '10,000 / 1,000 list items': (scale: number) => '- an item of the list\n'.repeat(1000 * scale),
  'Quotes 1,000 / 100 deep': (scale: number) => `${'> '.repeat(100 * scale)}deep`,
};

// Ten times the job, and a fifth more for noise.
const LINEAR = 12;

const previewShows = (text: string) =>
  document.querySelector('[aria-label=Preview]:not(button)')?.textContent?.includes(text);

/** In a fresh tab, so that no earlier run has left anything parsed. */
async function measure(browser: BareBrowser, title: string) {
  const tab = await browser.newTab();
  const button = await tab.locate('button[aria-label=Preview]');
  await openNote(tab, 'Plain');
  await tab.time('pointerdown', () => tab.click(button), previewShows, 'Plain');
  await tab.click(button);
  await browser.settle();
  const emptyHeap = await tab.heapMegabytes();

  const open = await openNote(tab, title);
  await caretToMiddle(tab);
  const key = median(await typeKeys(tab, 'abc'));
  await tab.evaluate(() => {
    const editor = Reflect.get(document.querySelector('.CodeMirror')!, 'CodeMirror');
    editor.undo();
  });
  await runSyncPass(tab);
  await browser.settle();
  const preview = await tab.time('pointerdown', () => tab.click(button), previewShows, 'The end');
  const heap = (await tab.heapMegabytes()) - emptyHeap;

  await tab.click(button);
  await openNote(tab, 'Plain');
  await browser.settle();
  await tab.close();
  return { open, key, preview, heap };
}

for (const [label, make] of Object.entries(shapes)) {
  bench(label, async ({ notebook }) => {
    const note = (title: string, scale: number) => `# ${title}\n\n${make(scale)}\n\nThe end`;
    const browser = await notebook([note('Large', 10), note('Small', 1), '# Plain']);
    const runs = await interleave({ large: 'Large', small: 'Small' }, (title) =>
      measure(browser, title),
    );
    const pair = (name: keyof (typeof runs.large)[number]) =>
      [runs.large, runs.small].map((results) => median(results.map((it) => it[name])));
    ratio(`${label}: opening`, pair('open'), 'ms', LINEAR);
    ratio(`${label}: key to frame`, pair('key'), 'ms', LINEAR);
    ratio(`${label}: preview`, pair('preview'), 'ms', LINEAR);
    ratio(`${label}: heap added`, pair('heap'), 'MB', LINEAR);
  });
}
