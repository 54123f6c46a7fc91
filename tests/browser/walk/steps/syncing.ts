import type { Device } from '../device';
import { until } from '../driver/until';
import { Sheet } from '../model/typing';
import { endOf, phrases, plainWords } from '../model/words';
import type { Step, World } from '../world';
import { openChangeable, writePhrase } from './writing';

const MOST_EXCHANGES = 8;

async function syncNow({ name, view, browser }: Device) {
  await view.click('button', 'Sync now');
  const isDone = () => document.querySelector('[aria-label="Sync now"]').ariaBusy === 'false';
  await until('the end of a sync', () => view.evaluate(isDone)).catch(async (cause) => {
    throw new Error(`The ${name}'s sync did not end. ${await browser.describeWorker()}`, { cause });
  });
}

/** Both devices sync until neither has more to say. */
export async function sync({ devices, device, service }: World) {
  for (const each of devices) {
    await each.toNotebook();
    await each.check();
  }
  device.tell('sync with the other device');
  let receivers = devices;
  for (let exchanges = 0; receivers.length > 0; exchanges++) {
    if (exchanges > MOST_EXCHANGES) throw new Error('The devices keep answering each other.');
    await Promise.all(receivers.map(syncNow));
    const browsers = await service.exchange(devices.map(({ browser }) => browser));
    receivers = devices.filter(({ browser }) => browsers.includes(browser));
  }

  const before = devices.map(({ notes }) => notes.titles);
  device.notes.sync();
  for (const [index, each] of devices.entries()) {
    const deleted = before[index].filter((title) => !each.notes.live.has(title));
    for (const title of deleted) for (const tab of each.tabs) tab.forget(title);
    await each.check();
  }
}

/** The one case of edits made apart: a word inside the note here, and a last line there. */
async function editApart(world: World) {
  const { device, otherDevice, chance, words } = world;
  const title = await openChangeable(world);
  await device.expectWriting();
  if (plainWords(device.notes.live.get(title)).length < 2) {
    await device.clickAfter(plainWords(device.notes.live.get(title))[0]);
    await writePhrase(world, 'line');
  }
  if (!device.notes.isInSync(title)) await sync(world);
  const shared = device.notes.live.get(title);
  const word = chance.pick(plainWords(shared).slice(0, -1));
  const [inside, lastLine] = [phrases.word(words), phrases.line(words)];
  await device.open(title);
  await device.clickAfter(word);
  await device.write(inside);
  await otherDevice.open(title);
  await otherDevice.write(lastLine, new Sheet(shared));
  const merged = new Sheet(shared, endOf(word, shared)).apply(...inside, ...lastLine);
  device.notes.expectMerge(title, merged.text);
  await otherDevice.check();
}

export const syncSteps: Record<string, Step> = {
  sync: { weight: 4, take: sync },
  'edit apart': { weight: 1, take: editApart },
};
