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
  const shown: Record<string, Record<string, number>> = {};
  Object.assign(self, { painted, shown });
  const mark = performance.mark.bind(performance);
  performance.mark = (name) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (painted[name] = performance.now());
    requestAnimationFrame(() => port2.postMessage(0));
    const count = (selector: string) => document.querySelectorAll(selector).length;
    const text = document.querySelector('.picture, .CodeMirror-code')?.textContent;
    shown[name] = {
      characters: (text ?? document.querySelector('textarea')!.value).length,
      rows: count('[role=option]'),
      buttons: count('button'),
    };
    return mark(name);
  };
}

function fillFloor() {
  document.querySelector('textarea')!.value = localStorage.note;
  performance.mark('note-painted');
}

// The probe joins the page's first script, since a file of its own would add a request. It goes
// after the first line, which V8 heeds only there.
const product = {
  'snapshot.js': (script: string) => script.replace('\n', () => `\n${callOf(probe)};`),
};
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
  const [painted, shown] = await tab.evaluate<[Record<string, number>, object], never>(
    '[painted, shown]',
  );
  for (const mark of marks) {
    // Only the lines in view are drawn, some 700 to 1,000 characters of these notes.
    expect(shown[mark].characters, `characters at ${mark}`).toBeGreaterThanOrEqual(500);
    if (!marks.includes('editor-ready')) continue;
    expect(shown[mark].rows, `rows at ${mark}`).toBeGreaterThanOrEqual(10);
    expect(shown[mark].buttons, `buttons at ${mark}`).toBeGreaterThanOrEqual(12);
  }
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
    ratio(`Whole page painted / floor, ${start}`, [at('few', 'note-painted'), base], 'ms', 1.25);
    ratio(`Editor ready / floor, ${start}`, [at('few', 'editor-ready'), base], 'ms', 2);
    for (const [label, mark] of [
      ['Whole page painted', both[0]],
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
