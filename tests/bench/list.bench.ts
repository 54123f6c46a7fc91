import {
  bench,
  expect,
  figure,
  interleave,
  median,
  openNote,
  ordinaryNotes,
  pause,
  percentile,
  ROW,
  seededRandom,
  TWO_FRAMES_MS,
  type Tab,
} from './rig';

const notes = ordinaryNotes(10_000);
const searchable = notes.map((text) => text.toLowerCase().replaceAll('é', 'e'));
const QUERIES = ['lemi noor', 'seta wayo', 'note 4711', 'kale quire'];

function matchCount(query: string) {
  const words = query.split(' ');
  return searchable.filter((text) => words.every((word) => text.includes(word))).length;
}

const listHolds = ([row, count]: [string, number]) =>
  Number(document.querySelector(row)?.getAttribute('aria-setsize') ?? 0) === count;

function setQuery(tab: Tab, query: string) {
  return tab.evaluate((query) => {
    const box = document.querySelector<HTMLInputElement>('[aria-label="Search notes"]')!;
    box.focus();
    box.value = query;
    box.dispatchEvent(new InputEvent('input', { bubbles: true }));
  }, query);
}

/** Each key is timed to the frame in which the list holds the right number of matches. */
async function search(tab: Tab, round: number) {
  const query = QUERIES[round % QUERIES.length];
  const times: number[] = [];
  await setQuery(tab, '');
  for (const [at, key] of [...query].entries()) {
    const count = matchCount(query.slice(0, at + 1));
    await pause();
    times.push(await tab.time('keydown', () => tab.press(key), listHolds, [ROW, count]));
  }
  await setQuery(tab, '');
  return times;
}

/** Types a title with a typo. Each key is timed to the frame whose last row repeats what is typed. */
async function searchPalette(tab: Tab, round: number) {
  const query = `ntoe ${4711 + round}`;
  const lists = (typed: string) =>
    document.querySelector('#choices')?.textContent?.includes(`titled “${typed.trim()}”`);
  await tab.evaluate(() =>
    dispatchEvent(
      new KeyboardEvent('keydown', {
        key: 'k',
        [/Mac/.test(navigator.platform) ? 'metaKey' : 'ctrlKey']: true,
      }),
    ),
  );
  await tab.waitFor(() => document.activeElement?.role === 'combobox');
  const times: number[] = [];
  for (const [at, key] of [...query].entries()) {
    await pause();
    times.push(await tab.time('keydown', () => tab.press(key), lists, query.slice(0, at + 1)));
  }
  const best = await tab.evaluate(() => document.querySelector('#choice-0 bdi')?.textContent);
  expect(best).toBe(query.replace('ntoe', 'Note'));
  await tab.evaluate(() => document.querySelector('dialog')!.close());
  await tab.waitFor(() => !document.querySelector('dialog'));
  return times;
}

/** Turns the wheel, and is done when the list has moved and rows with text fill its view. */
async function scroll(tab: Tab, deltaY: number, from = 'wheel') {
  const point = await tab.evaluate(() => ({ x: 100, y: innerHeight / 2 }));
  const rowAt = ({ x, y }: typeof point) =>
    document.elementFromPoint(x, y)?.closest('[role=option]')?.textContent;
  const movedFrom = ({ x, y, before }: typeof point & { before?: string | null }) => {
    const text = document.elementFromPoint(x, y)?.closest('[role=option]')?.textContent;
    return text?.includes('Note ') && text !== before;
  };
  const before = await tab.evaluate(rowAt, point);
  const turn = () =>
    tab.send('Input.dispatchMouseEvent', { ...point, type: 'mouseWheel', deltaX: 0, deltaY });
  await pause();
  return tab.time(from, turn, movedFrom, { ...point, before });
}

/** The rounds together scroll further than the list is long. */
function rewindPastMiddle(tab: Tab) {
  return tab.waitFor(() => {
    const list = document.querySelector('[role=listbox]')!;
    if (list.scrollTop < list.scrollHeight / 2) return true;
    list.scrollTop = 0;
    return false;
  });
}

async function scrollAround(tab: Tab, from: string) {
  const times: number[] = [];
  for (const deltaY of [400, 400, 400, 20_000, -400, -400])
    times.push(await scroll(tab, deltaY, from));
  return times;
}

/** Opens notes that are in view and, nearly always, have not been opened before. */
async function switchNotes(tab: Tab, round: number) {
  await scroll(tab, 2000 + seededRandom(round)() * 20_000);
  const titles = await tab.evaluate((row) => {
    const rows = [...document.querySelectorAll(`${row}[aria-selected=false]`)];
    return rows
      .slice(rows.length / 2 - 2, rows.length / 2 + 2)
      .map((it) => /Note \d+/.exec(it.textContent!)![0]);
  }, ROW);
  expect(titles).toHaveLength(4);
  const times: number[] = [];
  for (const title of titles) {
    await pause();
    times.push(await openNote(tab, title));
  }
  return times;
}

function report(label: string, times: number[]) {
  figure(`${label}, median`, median(times), 'ms', TWO_FRAMES_MS);
  figure(`${label}, 95th percentile`, percentile(times, 0.95), 'ms');
}

bench('searching, switching and scrolling', async ({ notebook }) => {
  const browser = await notebook(notes);
  const tab = await browser.newTab();
  await browser.settle();

  // Before any search, which would load every row and text for them.
  const runs = await interleave(
    {
      wheel: () => scrollAround(tab, 'wheel'),
      drawing: () => scrollAround(tab, 'scroll'),
      switchNotes,
    },
    async (run, round) => {
      await rewindPastMiddle(tab);
      return run(tab, round);
    },
  );
  report('Scrolling the list of 10,000', runs.wheel.flat());
  figure(
    'Of that, after the browser tells the page that it scrolled',
    median(runs.drawing.flat()),
    'ms',
  );
  report('Switching among 10,000 notes', runs.switchNotes.flat());

  const first = await tab.time('input', () => setQuery(tab, QUERIES[0]), listHolds, [
    ROW,
    matchCount(QUERIES[0]),
  ]);
  figure('First search of 10,000 notes, loading them (once)', first, 'ms');
  await browser.settle();
  const searches = await interleave({ search }, (run, round) => run(tab, round));
  report('A key in the search of 10,000 notes', searches.search.flat());
});

bench('the palette', async ({ notebook }) => {
  const browser = await notebook(notes);
  const tab = await browser.newTab();
  await browser.settle();
  const palette = await interleave({ searchPalette }, (run, round) => run(tab, round));
  report('A key in the palette among 10,000 notes', palette.searchPalette.flat());
});
