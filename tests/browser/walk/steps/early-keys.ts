import { ok } from 'node:assert';
import { setTimeout as delay } from 'node:timers/promises';
import { pause, readScreen } from '../driver/in-page';
import { until } from '../driver/until';
import { describe, Sheet, type Stroke } from '../model/typing';
import { phrases, type Phrase } from '../model/words';
import type { Step, World } from '../world';
import { deleteOpenNote } from './deleting';
import { leave, makeRoomForTab, reload, travel } from './tabs';
import { getReadyToWrite, openingOf, writePhrase } from './writing';

const RECOVERED = 'Recovered text';
const SLOWDOWN = 6;
/** A tab notes its picture and caret for the next one once the writer has paused for a moment. */
const PAUSE_MS = 700;

/**
 * Writes a word, and meets that note again in a page that is still at its first paint. The app's
 * script is held back, since on a fast machine no slowdown would make sure of that.
 */
async function reachFirstPaint(world: World) {
  const { device, chance } = world;
  await getReadyToWrite(world);
  await writePhrase(world, 'word');
  await device.check();
  await device.view.evaluate(pause, PAUSE_MS);
  const { sheet } = device;
  const { shows, caretAfter } = device.tab;

  const way = chance.pick(['new tab', 'new tab', 'reload', 'back']);
  if (way === 'back') await leave(world);
  else if (way === 'new tab') {
    await makeRoomForTab(world);
    await device.openTab('about:blank');
  }
  const { view } = device;
  const release = await device.browser.holdBack('newtab.js', () => {
    if (way === 'back') return travel(world, -1);
    if (way === 'reload') return reload(world);
    return view.navigate(() => view.send('Page.navigate', { url: 'chrome://newtab/' }));
  });
  await view.send('Page.bringToFront');
  await until(`a first paint that shows "${caretAfter}"`, () =>
    view.evaluate((word) => document.body.innerText.includes(word), caretAfter),
  );
  device.tab.shows = shows;
  return { sheet, release };
}

/** The last few strokes race the editor as it loads on a slowed processor. */
async function strikeThroughHandover(
  world: World,
  strokes: Stroke[],
  release: () => Promise<void>,
) {
  const { device, chance, words } = world;
  const { view } = device;
  const racing = ` ${words.one()}`;
  device.tell(`before the editor loads: ${describe(strokes)}; while it loads: "${racing}"`);
  await view.strike(...strokes);
  ok(!(await view.evaluate(readScreen)), 'The editor was not held back.');
  await view.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await release();
  const gapMs = chance.between(20, 120);
  await Promise.all([
    ...[...racing].map((character, index) =>
      delay(index * gapMs).then(() => view.press(character)),
    ),
    // Not until the editor is there: on a busy machine that would take half a minute.
    delay(racing.length * gapMs).then(() =>
      view.send('Emulation.setCPUThrottlingRate', { rate: 1 }),
    ),
  ]);
  return racing;
}

function strokesOf({ words }: World, sheet: Sheet, chosen: Phrase[]) {
  return chosen.flatMap((phrase) => {
    const strokes = phrases[phrase](words, sheet);
    sheet.apply(...strokes);
    return strokes;
  });
}

async function earlyKeys(world: World) {
  const { sheet, release } = await reachFirstPaint(world);
  const strokes = strokesOf(world, sheet, world.chance.shuffle(Object.keys(phrases) as Phrase[]));
  world.device.wrote(sheet.apply(await strikeThroughHandover(world, strokes, release)));
}

async function earlyNewNote(world: World) {
  const { device, chance, words } = world;
  const { sheet, release } = await reachFirstPaint(world);
  const first = strokesOf(world, sheet, chance.odds(0.7) ? ['word'] : []);
  device.wrote(sheet);
  const title = words.title();
  const opening = openingOf(world, title);
  const strokes = [...first, { key: 'Alt+N' }, ...opening];
  const racing = await strikeThroughHandover(world, strokes, release);
  device.tab.loseTrack();
  device.tab.shows = title;
  device.wrote(new Sheet('').apply(...opening, racing));
}

/** The words never reach an editor, so they come back as a note of their own. */
async function earlyClose(world: World) {
  const { device, words } = world;
  await reachFirstPaint(world);
  const typed = words.several(2);
  device.tell(`before the editor loads: "${typed}"`);
  await device.view.strike(typed);
  await device.closeTab();
  await device.openTab();
  device.notes.write(RECOVERED, `${RECOVERED}\n\n${typed}`);
  await device.check();
  // The model knows notes by their titles, and the next of these will have the same one.
  await device.open(RECOVERED);
  await deleteOpenNote(device);
  device.notes.trash.delete(RECOVERED);
}

export const earlySteps: Record<string, Step> = {
  'early keys': { weight: 2, take: earlyKeys },
  'early Alt+N': { weight: 1, take: earlyNewNote },
  'early close': { weight: 1, take: earlyClose },
};
