import { strictEqual } from 'node:assert';
import type { Device } from '../device';
import { phrases } from '../model/words';
import type { Step, World } from '../world';
import { sync } from './syncing';
import { makeRoomForTab } from './tabs';
import { getReadyToWrite, openChangeable } from './writing';

export async function deleteOpenNote(device: Device) {
  const title = device.tab.shows;
  device.tell(`delete ${title}`);
  await device.view.click('button', 'Delete note');
  device.notes.delete(title);
  for (const tab of device.tabs) tab.forget(title);
  device.tab.loseTrack();
  return title;
}

async function deleteNote(world: World) {
  await openChangeable(world);
  return deleteOpenNote(world.device);
}

/** From the trash, or by the Undo that a fresh deletion offers. */
async function restore(world: World) {
  const { device, chance } = world;
  const trashed = [...device.notes.trash.keys()].filter((it) => device.notes.mayChange(it));
  const isFresh = trashed.length === 0 || chance.odds(0.3);
  const title = isFresh ? await deleteNote(world) : chance.pick(trashed);
  await device.toNotebook();
  await device.check();
  if (isFresh && chance.odds(0.5)) {
    device.tell('click Undo');
    await device.view.click('button', 'Undo');
  } else {
    device.tell(`restore ${title} from the trash`);
    await device.view.click('button', 'Trash');
    await device.view.click('button', /^Restore/, title);
  }
  device.notes.restore(title);
  device.tab.loseTrack();
  device.tab.shows = title;
}

/** The open note is deleted in another tab or on the other device, and its writer carries on. */
async function deleteElsewhere(world: World) {
  const { device, otherDevice, chance, words } = world;
  await getReadyToWrite(world);
  const { tab, sheet } = device;
  const { shows: title, caretAfter: word } = tab;
  const deleter = chance.pick([device, otherDevice]);
  if (deleter === otherDevice) await sync(world);
  else {
    await makeRoomForTab(world);
    await device.openTab();
  }
  await deleter.open(title);
  await deleteOpenNote(deleter);
  await deleter.check();
  await (deleter === otherDevice ? sync(world) : device.show(tab));

  const restoreButton = await device.view.find('button', 'Restore');
  await device.expectScreen('the deleted note', ({ text }) => strictEqual(text, sheet.text));
  device.notes.restore(title, sheet.text);
  tab.loseTrack();
  tab.shows = title;
  if (chance.odds(0.6)) {
    // The focus is on "Sync now" if the news came that way.
    if (deleter === otherDevice) await device.clickAfter(word);
    return device.write(phrases.word(words), sheet);
  }
  device.tell('click Restore');
  await device.view.clickAt(restoreButton);
}

export const deletingSteps: Record<string, Step> = {
  delete: { weight: 3, take: deleteNote },
  restore: { weight: 2, take: restore },
  'delete elsewhere': { weight: 1, take: deleteElsewhere },
};
