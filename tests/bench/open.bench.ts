import {
  bench,
  callOf,
  expect,
  interleave,
  median,
  openNote,
  ordinaryNotes,
  ratio,
  type BareBrowser,
} from './rig';

/** Runs first in the page. Notes when the frame after each performance mark has been painted. */
function probe() {
  const painted: Record<string, number> = {};
  const shown: Record<string, number> = {};
  Object.assign(self, { painted, shown });
  const mark = performance.mark.bind(performance);
  performance.mark = (name) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (painted[name] = performance.now());
    requestAnimationFrame(() => port2.postMessage(0));
    shown[name] =
      name === 'note-painted'
        ? (
            document.querySelector('.picture')?.textContent ??
            document.querySelector('textarea')!.value
          ).length
        : document.querySelectorAll('.CodeMirror-line, [role=option]').length;
    return mark(name);
  };
}

function fillFloor() {
  document.querySelector('textarea')!.value = localStorage.note;
  performance.mark('note-painted');
}

// The probe joins the page's first script, since a file of its own would add a request.
const product = { 'snapshot.js': (script: string) => `${callOf(probe)};${script}` };
const floor = {
  'snapshot.js': () => `${callOf(probe)};${callOf(fillFloor)}`,
  'newtab.html': () =>
    '<!doctype html><meta charset="utf-8"><title>Floor</title>' +
    '<textarea style="width: 95vw; height: 95vh"></textarea><script src="/snapshot.js"></script>',
};

async function timeOpening(browser: BareBrowser, marks: string[]) {
  await browser.settle();
  const tab = await browser.open('chrome://newtab/', 1000);
  await tab.waitFor((marks) => marks.every((name) => Reflect.get(self, 'painted')[name]), marks);
  const [painted, shown] = await tab.evaluate<Record<string, number>[], never>('[painted, shown]');
  // The picture holds only the lines in view, some 700 to 1,000 characters of these notes.
  expect(shown['note-painted'], 'characters painted').toBeGreaterThanOrEqual(500);
  if (marks.includes('editor-ready'))
    expect(shown['editor-ready'], 'lines and rows').toBeGreaterThan(10);
  await tab.close();
  await browser.settle();
  return painted;
}

bench('opening a tab', async ({ notebook }) => {
  const both = ['note-painted', 'editor-ready'];
  const cases = {
    floor: { browser: await notebook([], floor), marks: ['note-painted'] },
    few: { browser: await notebook(ordinaryNotes(10), product), marks: both },
    many: { browser: await notebook(ordinaryNotes(10_000), product), marks: both },
  };
  const page = await cases.floor.browser.emptyPage();
  await page.evaluate((text) => localStorage.setItem('note', text), ordinaryNotes(9).at(-1)!);
  await page.close();
  for (const [{ browser }, title] of [
    [cases.few, 'Note 9'],
    [cases.many, 'Note 9999'],
  ] as const) {
    const tab = await browser.newTab();
    await openNote(tab, title);
    await browser.settle();
    await tab.close();
  }

  // Cold: the extension's process has to start, as for most new tabs. Warm: it is already running.
  for (const start of ['cold', 'warm']) {
    if (start === 'warm') for (const { browser } of Object.values(cases)) await browser.emptyPage();
    const runs = await interleave(
      cases,
      async ({ browser, marks }) => {
        if (start === 'cold') await browser.stopWorker();
        return timeOpening(browser, marks);
      },
      // V8 serves a script from its code cache from the third load.
      { warmUp: start === 'cold' ? 3 : 1 },
    );
    const at = (name: keyof typeof cases, mark: string) => median(runs[name].map((it) => it[mark]));
    const base = at('floor', 'note-painted');
    ratio(`Note painted / floor, ${start}`, [at('few', 'note-painted'), base], 'ms', 1.15);
    ratio(`Editor ready / floor, ${start}`, [at('few', 'editor-ready'), base], 'ms', 2);
    for (const [label, mark] of [
      ['Note painted', both[0]],
      ['Editor ready', both[1]],
    ]) {
      ratio(
        `${label}, 10,000 / 10 notes, ${start}`,
        [at('many', mark), at('few', mark)],
        'ms',
        1.1,
      );
    }
  }
});
