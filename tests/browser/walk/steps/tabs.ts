import { ok } from 'node:assert';
import { stayUntilAged } from '../driver/in-page';
import { until } from '../driver/until';
import { SITE } from '../model/tab';
import type { Step, World } from '../world';
import { openChangeable } from './writing';

const MOST_TABS = 4;
/** Chromium notes a page's form fields on a timer, and later restores only what it has noted. */
const NOTED_AFTER_MS = 3000;
const NOTED_FOR_DUPLICATE_MS = 6000;

async function mayLinger({ device, chance, inHaste }: World, ms = NOTED_AFTER_MS) {
  await device.toNotebook();
  if (inHaste || chance.odds(0.5)) return;
  device.tell(`stays until it is ${ms / 1000} s old`);
  await device.view.evaluate(stayUntilAged, ms);
}

/** Closes the oldest tab behind the one in front, if one more would be too many. */
export async function makeRoomForTab({ device }: World) {
  if (device.ownTabs.length < MOST_TABS) return;
  await device.closeTab(device.ownTabs.find((tab) => tab !== device.tab));
}

async function newTab(world: World) {
  await makeRoomForTab(world);
  await world.device.openTab();
}

async function switchTab(world: World) {
  const { device, chance } = world;
  const others = device.ownTabs.filter((tab) => tab !== device.tab);
  await (others.length > 0 ? device.show(chance.pick(others)) : newTab(world));
}

export async function leave(world: World) {
  const { device, siteUrl } = world;
  await mayLinger(world);
  device.tell('go to a site');
  await device.view.navigate(() => device.view.send('Page.navigate', { url: siteUrl }));
  device.tab.go(SITE);
}

export async function travel({ device }: World, by: number) {
  const { tab, view } = device;
  if (!tab.isAway) await device.toNotebook();
  const wasAway = tab.isAway;
  tab.travel(by);
  device.tell(`${by < 0 ? 'Back' : 'Forward'}, to ${tab.shows ?? 'the notebook'}`);
  await (wasAway || tab.isAway ? view.navigate(() => view.travel(by)) : view.travel(by));
}

async function back(world: World) {
  const { device, chance } = world;
  const away = device.ownTabs.filter(({ isAway }) => isAway);
  if (away.length > 0 && !world.inHaste) await device.show(chance.pick(away));
  else if (!device.tab.canTravel(-1) || chance.odds(0.5)) await leave(world);
  await travel(world, -1);
}

async function forward(world: World) {
  if (!world.device.tab.canTravel(1)) {
    await back(world);
    await world.device.check();
  }
  await travel(world, 1);
}

export async function reload({ device }: World) {
  device.tell('reload');
  await device.view.navigate(() => device.view.send('Page.reload'));
  device.tab.load();
}

async function duplicate(world: World) {
  const { device } = world;
  await mayLinger(world, NOTED_FOR_DUPLICATE_MS);
  await makeRoomForTab(world);
  device.tell('duplicate');
  const { index } = await device.browser.onTab(device.index, 'duplicate');
  device.tabs.splice(index, 0, device.tab.duplicate());
  await device.show(device.tabs[index]);
}

/** Puts the notebook in front behind another tab, does something to it there, and may return. */
async function inBackground({ device, chance }: World, act: (index: number) => Promise<void>) {
  const { tab, index } = device;
  await device.show(chance.pick(device.tabs.filter((other) => other !== tab)));
  await act(index);
  if (chance.odds(0.5)) await device.show(tab);
}

async function discard(world: World) {
  const { device } = world;
  await mayLinger(world);
  await inBackground(world, async (index) => {
    device.tell(`tab ${index} is discarded`);
    ok((await device.browser.onTab(index, 'discard')).discarded, 'The tab was not discarded.');
    device.tabs[index].load();
  });
}

async function freeze(world: World) {
  const { device } = world;
  await openChangeable(world);
  // The browser spares a tab that holds a lock which others wait for. A forced freeze does not ask.
  await device.check();
  await inBackground(world, async (index) => {
    const isIdle = async () => {
      const { held } = await navigator.locks.query();
      return held.length === 0;
    };
    await until('the locks to be free', () => device.browser.backstage.evaluate(isIdle));
    device.tell(`tab ${index} is frozen`);
    await device.browser.freeze(index);
  });
}

async function close({ device }: World) {
  if (device.index === 0) await device.toNotebook();
  await device.closeTab();
}

export const tabSteps: Record<string, Step> = {
  'new tab': { weight: 4, take: newTab },
  'switch tab': { weight: 8, take: switchTab },
  leave: { weight: 3, take: leave },
  back: { weight: 5, take: back },
  forward: { weight: 2, take: forward },
  reload: { weight: 3, take: (world) => mayLinger(world).then(() => reload(world)) },
  duplicate: { weight: 2, take: duplicate },
  discard: { weight: 2, take: discard },
  freeze: { weight: 2, take: freeze },
  close: { weight: 3, take: close },
};
