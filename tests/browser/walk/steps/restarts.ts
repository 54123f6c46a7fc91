import { ok } from 'node:assert';
import { until } from '../driver/until';
import type { Step, World } from '../world';

async function restoreSession({ device }: World) {
  const { browser, tabs } = device;
  await device.toNotebook();
  device.tell('quit the browser, and start it with its last session');
  await browser.quit();
  await browser.start();
  await until('every tab to return', async () => (await browser.tabs()).length === tabs.length);
  for (const tab of tabs) tab.load();
  await browser.show(device.index);
}

/** The browser closes the extension's tabs, or turns them into its own new tab, as in an update. */
async function reloadOnce({ device }: World) {
  const { browser } = device;
  await device.toNotebook();
  const ids = (await browser.tabs()).flatMap(({ id }, at) => (device.tabs[at].isAway ? [] : id));
  device.tell('reload the extension, and close what is left of its tabs');
  await browser.reloadExtension();
  device.tabs = device.tabs.filter(({ isAway }) => isAway);
  await until('those tabs to close', async () => {
    const open = (await browser.tabs()).map(({ id }) => id);
    // A tab that the browser is still turning into its own may ignore this, and never answer.
    const left = open.filter((id) => ids.includes(id));
    await browser.backstage.evaluate((left) => void chrome.tabs.remove(left), left);
    return open.length === device.tabs.length;
  });
  await device.openTab();
  await device.toNotebook();
  return browser.reachesWorker();
}

/** After about one reload in a hundred, Chromium delivers no message to the new worker. */
async function reloadExtension(world: World) {
  const isReached = (await reloadOnce(world)) || (await reloadOnce(world));
  ok(isReached, 'After two reloads, no message reaches the worker.');
}

async function stopWorker({ device }: World) {
  device.tell('stop the worker');
  await device.browser.stopWorker();
}

export const restartSteps: Record<string, Step> = {
  'restore session': { weight: 1, take: restoreSession },
  'reload extension': { weight: 1, take: reloadExtension },
  'stop worker': { weight: 3, take: stopWorker },
};
