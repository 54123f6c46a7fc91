import { awaitedPictures } from '../../src/storage/pictures/waiting';
import { isConfirmedBy } from '../../src/storage/sync-state/catch-up-report';
import { MOST_CARRIED_BYTES } from '../../src/sync/catch-up/pictures/parcels';
import { takingPart } from './catch-up-checks';
import { demand } from './checks';
import { rawStore } from './database';
import type { Device } from './device';
import type { Story } from './story';

// What must be true of pictures. The links are found here in the text, not by the product's reader.

const linksIn = (head): string[] => `${head?.version.text}`.match(/[\da-f]{32}\.gif/g) ?? [];
const headsOn = ({ name }: Device) => rawStore(name, 'heads').getAllValues();
const linkedOn = (device: Device) => new Set<string>(headsOn(device).flatMap(linksIn));
const holds = ({ name }: Device, file: string) => rawStore(name, 'pictures')?.getKey(file) === file;

const isLarge = ({ pictures }: Story, file: string) =>
  pictures.get(file).bytes.length > MOST_CARRIED_BYTES;

function holdsSound({ pictures }: Story, { name }: Device, file: string) {
  const bytes = rawStore(name, 'picture-bytes').getValue(file);
  return bytes !== undefined && Buffer.compare(bytes, pictures.get(file).bytes) === 0;
}

/** Notes a violation if sync stores a picture that is wrong, or that the device never linked to. */
export function watchPictures(story: Story) {
  const everLinked = new Map<Device, Set<string>>();
  story.world.onChange = (device, { notes = [], pictures = [] }) => {
    const linked = everLinked.get(device) ?? linkedOn(device);
    everLinked.set(device, linked);
    const heads = notes.map((id) => rawStore(device.name, 'heads').getValue(id));
    for (const file of heads.flatMap(linksIn)) linked.add(file);
    for (const file of pictures.filter((it) => holds(device, it))) {
      const isOwn = story.pictures.get(file).origin === device;
      if (!isOwn && !linked.has(file)) story.violations.push('An unused picture was fetched');
      if (!holdsSound(story, device, file)) story.violations.push('A picture has wrong bytes');
    }
  };
}

/** A device that is said to have a note has the pictures that were added to it here. */
export async function checkPictureReceipts(story: Story, device: Device) {
  const isOurs = (file) =>
    story.pictures.get(file).origin === device &&
    holds(device, file) &&
    !story.damagedPictures.has(file);
  if (![...story.pictures.keys()].some(isOurs)) return;
  const listed = (await device.report())?.catchUp?.devices ?? [];
  for (const head of headsOn(device)) {
    for (const other of listed) {
      const { id, stamp } = head;
      if (!isConfirmedBy(other, id, stamp) || other.pictures?.notes.includes(id)) continue;
      const writers = [...story.cardWriters.get(other.id)];
      for (const file of linksIn(head).filter(isOurs)) {
        const isTrue = writers.some((writer) => holds(writer, file));
        demand(isTrue, 'A receipt names a device that lacks a picture', file);
      }
    }
  }
}

/** The pictures that one of these devices uses and has, and another uses and lacks. */
function stranded(story: Story, devices: Device[]) {
  const linked = new Map(devices.map((device) => [device, linkedOn(device)]));
  return [...story.pictures.keys()].filter((file) => {
    const users = devices.filter((device) => linked.get(device).has(file));
    return users.some((it) => !holds(it, file)) && users.some((it) => holdsSound(story, it, file));
  });
}

/** A picture that the catch-up should bring, and has not. */
export const findStranded = (story: Story) =>
  stranded(story, takingPart(story)).find((file) => !isLarge(story, file));

/** Every picture has arrived wherever it can, and each device says truly why any other has not. */
export async function checkPictures(story: Story) {
  if (story.pictures.size === 0) return;
  demand(!findStranded(story), 'A picture has not arrived', findStranded(story));
  const devices = takingPart(story);
  for (const device of devices) await checkAbsences(story, device, devices);
  const connected = devices.filter(({ connection }) => connection);
  if (connected.length > 0) await checkServer(story, connected);
}

async function checkAbsences(story: Story, device: Device, devices: Device[]) {
  const { catchUp, pictures } = await device.report();
  // The card of a lost device goes on offering and asking until it expires.
  const present = catchUp.devices.filter(({ state }) => state !== 'away');
  const areAllHere = present.length === devices.length - 1;
  if (!areAllHere || present.some(({ state }) => state !== 'complete')) return;
  demand(!pictures?.coming.length && !pictures?.toSend, 'Pictures are said to be under way');
  if (device.connection) return;
  const awaited = await awaitedPictures.read(device.store);
  for (const file of [...linkedOn(device)].filter((it) => !holds(device, it))) {
    const isElsewhere = devices.some((other) => holds(other, file));
    const expected = isElsewhere ? 'needs-server' : undefined;
    demand(awaited[file] === expected, 'A picture’s absence is wrongly explained', file);
  }
}

/** Mending takes a pass to find the damage, one to upload and one to fetch. */
async function checkServer(story: Story, connected: Device[]) {
  const { world } = story;
  const isThere = (file) => world.server.files.has(`pic1.gif.${file.slice(0, 32)}`);
  const findUnsent = () =>
    connected.flatMap((it) =>
      [...linkedOn(it)].filter((file) => holds(it, file) && !isThere(file)),
    );
  const findFault = () => findUnsent()[0] ?? stranded(story, connected)[0];
  for (let round = 0; findFault(); round++) {
    demand(round < 3, 'A picture has not crossed the server', findFault());
    for (const device of connected) await device.syncNow();
    await world.settle();
  }
}
