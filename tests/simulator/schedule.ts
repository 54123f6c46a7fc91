import { ITEM_BYTES, itemCost, RECORD_BUDGET } from '../../src/sync/remotes/area-format';
import { World } from './world';
import { checkCaughtUp, checkReceipts, checkRoomGivenBack, haveCaughtUp } from './catch-up-checks';
import {
  checkAgreement,
  checkCalls,
  checkDeletions,
  checkSyncStates,
  checkTabs,
  demand,
} from './checks';
import { DAY, MINUTE, SECOND } from './clock';
import type { Device } from './device';
import { addDevice, mishaps } from './mishaps';
import { pictureActions } from './picture-actions';
import { checkPictureReceipts, checkPictures, findStranded, watchPictures } from './picture-checks';
import { current, release1 } from './releases';
import { Story } from './story';
import { Tab } from './tab';
import { checkErasedText, checkTypedText } from './text-checks';
import type { TokenForm } from './tokens';
import { trash, userActions } from './user-actions';

const STEPS = 34;
const MOST_ROUND_TRIPS = 80;
const actions = { ...userActions, ...mishaps, ...pictureActions };

const EVERYDAY = {
  type: 24,
  typeDuringFold: 3,
  switchNote: 2,
  compose: 1,
  hideTab: 1,
  closeTab: 3,
  addToInbox: 3,
  importFile: 2,
  pin: 2,
  delete: 3,
  restore: 3,
  backUp: 1,
  restoreBackup: 1,
  chooseSetting: 1,
  syncNow: 2,
  toggleOffline: 5,
  crash: 2,
};
const HOSTILE = {
  fillDisk: 2,
  failOneWrite: 2,
  delayWrites: 2,
  loseConnection: 1,
  turnSyncOff: 1,
  skewClock: 3,
  stopWorker: 4,
  interleave: 3,
  copyProfile: 2,
  wipeArea: 1,
  replaceDevice: 1,
  damageHead: 1,
  damageChunk: 1,
  damageSlot: 1,
  damageCard: 0.5,
  damageCatchUpState: 0.3,
  plantInvalidRecord: 1,
  plantForeignKey: 1,
};
const PICTURES = {
  addPicture: 8,
  addLargePicture: 1,
  linkAnyPicture: 2,
  addUnusedPicture: 1,
  damagePicture: 0.5,
};

export interface Run {
  seed: number;
  tokens: TokenForm;
  /** Whether some devices run release 1. */
  mixed: boolean;
}

/** One random history of three to five devices. Throws at the first promise that it breaks. */
export async function runSchedule({ seed, tokens, mixed }: Run, log: (line: string) => void) {
  const world = new World(seed, {
    idleStops: seed % 3 === 0,
    careless: seed % 20 < 10,
    quickReads: true,
  });
  const { chance, clock } = world;
  const story = new Story(world, tokens);
  const full = seed % 5 === 1;
  const narrow = seed % 15 === 2;
  const crowded = seed % 30 === 1 || seed % 60 === 2;
  const apart = (full || narrow) && seed % 4 < 2;
  const connection = seed % 10 === 4 || seed % 20 === 5 ? await world.server.connect() : undefined;
  const pictures = seed % 17 < 8;
  const weights = {
    ...EVERYDAY,
    ...(seed % 7 !== 0 && HOSTILE),
    ...(full && { fill: 3, grow: 3, touchAnyNote: 3 }),
    ...(narrow && { makeLibrary: 1 }),
    ...(crowded && { deleteMany: 8 }),
    ...(connection && { breakServer: 5 }),
    ...(pictures && PICTURES),
    ...(pictures && connection && { damageServerPicture: 3 }),
  };
  story.padding = full ? 1500 : 0;
  world.onWrite = (device, keys) => story.wrote(device, keys);
  if (pictures) watchPictures(story);
  if (narrow) narrowArea(story);

  for (let count = chance.pick([3, 3, 3, 4, 5]); count > 0; count--) {
    // The last two differ, so that a mixed schedule has both releases.
    const isOld = mixed && (count === 2 || (count > 2 && chance.odds(0.5)));
    const device = await addDevice(
      story,
      count === 3 ? undefined : connection,
      isOld ? release1 : current,
    );
    if (isOld) log(`${device.name} runs release 1`);
  }
  const upgradeAt = mixed && chance.odds(0.5) ? chance.below(STEPS) : undefined;
  await actions.type(story, world.devices[0]);
  if (crowded) await actions.makeMany(story, world.devices[0]);
  if (full) for (const device of world.devices) await actions.fill(story, device);
  if (narrow) for (const device of world.devices) await actions.makeLibrary(story, device);

  for (let step = 0; step < STEPS; step++) {
    if (step === upgradeAt) {
      const old = chance.pick(world.devices.filter(({ release }) => release === release1));
      log(`${step} ${old.name} upgrade`);
      await old.upgrade();
    }
    const device = chance.pick(world.devices);
    const name = chance.weighted(weights);
    log(`${step} ${device.name} ${name}`);
    await actions[name](story, device);
    await clock.advance(chance.pick([0, 0, SECOND, 3 * SECOND, 5 * SECOND, 6 * MINUTE]));
    for (const { link } of world.devices) {
      if (chance.odds(0.4)) link.exchange(chance.pick([0.5, 1, 1]));
    }
    await checkReceipts(story, device);
    await checkPictureReceipts(story, device);
  }

  log('calm');
  await calmDown(story);
  if (narrow) leaveRoomForASlot(story);
  if (apart) await takeTurns(story);
  await world.settle();
  await checkTabs(story);
  await checkTypedText(story);
  await checkSyncStates(story);
  await checkDeletions(story);
  await checkCaughtUp(story);
  await checkPictures(story);
  for (const device of world.devices) await checkReceipts(story, device, { calm: true });
  checkCalls(story, new Set([...story.foreignKeys, ...story.brokenKeys]));

  log('room');
  await makeRoom(story);
  await checkTypedText(story);
  await checkAgreement(story);
  await checkErasedText(story, mixed);
  await checkPictures(story);
  checkRoomGivenBack(story);
  checkCalls(story, story.foreignKeys);
}

/** Unknown keys leave 28 KB, so that a notebook several times the area is cheap to simulate. */
function narrowArea({ world, foreignKeys }: Story) {
  for (let index = 0; index < 9; index++) {
    world.service.put(`filler.${index}`, 'x'.repeat(7980));
    foreignKeys.add(`filler.${index}`);
  }
}

/** The catch-up needs room for the cards and one slot, which planted keys may have taken. */
function leaveRoomForASlot({ world: { service }, foreignKeys, brokenKeys }: Story) {
  const taken = service
    .keys()
    .filter((key) => foreignKeys.has(key) || brokenKeys.has(key) || key.startsWith('c1.'))
    .reduce((sum, key) => sum + itemCost(key, service.entries.get(key).value).bytes, 0);
  if (RECORD_BUDGET.bytes - taken < ITEM_BYTES) service.put('filler.0', undefined);
}

/** The devices catch up without ever being on together. */
async function takeTurns(story: Story) {
  const { world } = story;
  for (const device of world.devices) {
    await device.storeEverything();
    await device.quit();
  }
  // A note in a newer format differs between devices, so one may not use a picture or pass it on.
  const allUsePictures = !story.hasNewerNotes;
  const isBehind = async () =>
    !(await haveCaughtUp(story)) || (allUsePictures && findStranded(story));
  for (let trips = 0; await isBehind(); trips++) {
    demand(trips < MOST_ROUND_TRIPS, 'Devices that take turns never catch up');
    for (const device of world.devices) await world.sitting(device, undefined, 1);
  }
  for (const device of world.devices) device.launch();
  for (const device of world.devices) await takeUpParked(device);
}

/** What a closed tab has parked waits for the next one to open. */
async function takeUpParked(device: Device) {
  if (device.release.hasParkedEdits(device.shelf)) await Tab.open(device, 'blank');
}

/** Ends every mishap. */
async function calmDown({ world }: Story) {
  world.server.fault = undefined;
  for (const device of world.devices) {
    device.link.mode = 'online';
    device.meanwhile = undefined;
    if (device.worker) device.worker.fuse = Infinity;
    for (const tab of device.tabs) {
      tab.storage.mend();
      if (!tab.composing) continue;
      tab.composing = false;
      await tab.catchUp();
    }
    await takeUpParked(device);
    // Opening a damaged note sets it aside.
    const ids = await device.store.db.getAllKeys('heads');
    await device.change((batch) => Promise.all(ids.map((id) => batch.head(id))));
  }
}

/**
 * Deletes what fills the area, and waits out the grace of whatever is broken in it, and of a lost
 * device whose card still asks for pictures.
 */
async function makeRoom(story: Story) {
  const { world, ballast, foreignKeys } = story;
  for (const key of foreignKeys) world.service.put(key, undefined);
  for (const device of world.devices) {
    if (ballast.size === 0) break;
    await device.change(async (batch) => {
      for (const id of ballast) await trash(story, device, batch, id);
    });
  }
  await world.settle();
  const reports = await Promise.all(world.devices.map((device) => device.report()));
  if (!reports.some(({ damaged, pictures }) => damaged > 0 || pictures?.toSend > 0)) return;
  for (const device of world.devices) await device.quit();
  await world.clock.advance(35 * DAY);
  for (const device of world.devices) device.launch();
  await world.settle();
}
