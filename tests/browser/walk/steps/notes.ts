import { deepStrictEqual } from 'node:assert';
import { until } from '../driver/until';
import { INBOX } from '../model/notes';
import { plainWords } from '../model/words';
import type { Step, World } from '../world';
import { sync } from './syncing';
import { openChangeable } from './writing';

async function someNote(world: World) {
  if (world.device.notes.live.size === 0) await openChangeable(world);
  return world.chance.pick(world.device.notes.titles);
}

async function search(world: World) {
  const { device, chance } = world;
  const title = await someNote(world);
  const word = chance.pick(plainWords(device.notes.live.get(title)));
  await device.toNotebook();
  device.tell(`search for "${word}", Enter, and clear the search`);
  await device.view.press('Ctrl+Shift+F');
  await device.view.strike(word);
  await device.expectScreen('one result', ({ titles }) => deepStrictEqual(titles, [title]));
  await device.view.press('Enter');
  device.tab.go(title);
  await device.expectWriting();
  await device.view.click('searchbox', 'Search notes');
  await device.view.press('Escape');
}

async function usePopup(world: World) {
  const { device, chance, words } = world;
  if (!device.notes.mayChange(INBOX)) await sync(world);
  const [line, asTask] = [words.several(2), chance.odds(0.5)];
  device.tell(`add "${line}" in the popup${asTask ? ', as a task' : ''}`);
  const { popup, close } = await device.browser.openPopup();
  await popup.find('textbox', 'Quick note');
  const isTicked = () => document.querySelector<HTMLInputElement>('form [type=checkbox]').checked;
  if ((await popup.evaluate(isTicked)) !== asTask) await popup.click('checkbox', 'As a task');
  await popup.strike(line, { key: 'Enter' });
  device.notes.addToInbox(line, asTask);
  await until('the popup to confirm', () =>
    popup.evaluate(() => /Added/.test(document.body.innerText)),
  );
  await close();
  await device.view.send('Page.bringToFront');
}

export const noteSteps: Record<string, Step> = {
  'switch note': { weight: 6, take: async (world) => world.device.open(await someNote(world)) },
  search: { weight: 3, take: search },
  popup: { weight: 2, take: usePopup },
};
