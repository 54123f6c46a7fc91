import { deepStrictEqual } from 'node:assert';
import { Chance } from '../../simulator/chance';
import type { Problems } from '../harness/problems';
import { Device } from './device';
import { Browser } from './driver/browser';
import { Notes } from './model/notes';
import { deletingSteps } from './steps/deleting';
import { earlySteps } from './steps/early-keys';
import { noteSteps } from './steps/notes';
import { restartSteps } from './steps/restarts';
import { syncSteps } from './steps/syncing';
import { tabSteps } from './steps/tabs';
import { writingSteps } from './steps/writing';
import { Story } from './story';
import { World } from './world';

const steps = {
  ...writingSteps,
  ...noteSteps,
  ...deletingSteps,
  ...tabSteps,
  ...restartSteps,
  ...syncSteps,
  ...earlySteps,
};
export const allKinds = Object.keys(steps);

/** A page that hangs never answers at all, and the story must still be told. */
const STEP_LIMIT_MS = 150_000;

interface Setting {
  seed: number;
  length: number;
  kinds: string[];
  extension: string;
  siteUrl: string;
  problems: Problems;
  newFolder(): string;
}

/** Every kind once, and then round after round by weight. So a walk starts like any shorter one. */
function* deal(chance: Chance, kinds: string[]) {
  yield* chance.shuffle(kinds);
  for (;;) yield* chance.shuffle(kinds.flatMap((kind) => Array(steps[kind].weight).fill(kind)));
}

async function inTime(work: Promise<unknown>) {
  let timer;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('The browser does not answer.')), STEP_LIMIT_MS);
  });
  await Promise.race([work, late]).finally(() => clearTimeout(timer));
}

async function setUp(device: Device, siteUrl: string) {
  await device.browser.start(siteUrl);
  await device.toNotebook();
  // In the order of change, a row could move away between the aim and the click.
  await device.view.press('Ctrl+K');
  await device.view.strike('sort by title');
  await device.view.click('option', /^Sort by title/);
}

async function takeStep(world: World, kind: string) {
  const { chance } = world;
  if (!world.inHaste && chance.odds(0.15)) world.device = world.otherDevice;
  await steps[kind].take(world);
  world.inHaste = Boolean(steps[kind].types) && chance.odds(0.5);
  if (world.inHaste) world.device.tell('and at once…');
  else await world.device.check();
}

/** Tabs that were left discarded or frozen have yet to show what they do on their return. */
async function lookEverywhere(world: World) {
  for (const device of world.devices) {
    for (const tab of device.ownTabs) {
      await device.show(tab);
      await device.check();
    }
  }
  await steps.sync.take(world);
}

/** Resolves with the story. On a failure, the error tells it. */
export async function walk({
  seed,
  length,
  kinds,
  extension,
  siteUrl,
  problems,
  newFolder,
}: Setting) {
  const story = new Story();
  const devices = Notes.pair().map((notes, index) => {
    const browser = new Browser(newFolder(), extension, problems);
    return new Device(['laptop', 'desktop'][index], browser, notes, story);
  });
  const world = new World(new Chance(seed), devices, siteUrl);
  const deck = deal(world.chance, kinds);
  try {
    for (const device of devices) await inTime(setUp(device, siteUrl));
    while (story.length < length) {
      const kind = deck.next().value;
      await story.during(kind, () => inTime(takeStep(world, kind)));
      deepStrictEqual(problems.unexpected(), []);
    }
    story.tell('To end, a look at every tab and a sync:');
    await inTime(lookEverywhere(world));
    return story;
  } catch (error) {
    const replay = `FLYLEAF_WALK_SEED=${seed} FLYLEAF_WALK_STEPS=${story.length}`;
    error.message = `Seed ${seed} failed at step ${story.length}. To replay it: ${replay}\n\n${story}\n\n${error.message}`;
    throw error;
  } finally {
    await Promise.all(devices.map(({ browser }) => browser.kill()));
  }
}
