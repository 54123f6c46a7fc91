import { fileNameOf } from '../../src/notes/pictures/file-name';
import { pictureLink } from '../../src/notes/pictures/links';
import { addPicture } from '../../src/storage/pictures/pictures';
import { MOST_CARRIED_BYTES } from '../../src/sync/catch-up/pictures/parcels';
import type { Device } from './device';
import { current } from './releases';
import { pictureBytes, picturesOn } from './scenes';
import type { Story } from './story';
import { someTab, type Action } from './user-actions';

// Release 1 stores no picture. To it a link is text, which it types and passes on like any other.

/** On release 1 the picture is then one that nobody has. */
async function add({ world, pictures }: Story, device: Device, size: number) {
  const bytes = pictureBytes(world.chance, size);
  const file = await fileNameOf(bytes, 'gif');
  pictures.set(file, { bytes, origin: device });
  if (device.release === current) await addPicture(device.store, bytes);
  return file;
}

async function link(story: Story, device: Device, file?: string) {
  if (!file) return;
  const tab = await someTab(story, device);
  await tab.type(story.tokens.mint(0, pictureLink(file, '')));
}

export const pictureActions: Record<string, Action> = {
  /** Of one chunk, of several, or of more than a turn in a narrow area. */
  async addPicture(story, device) {
    const size = story.world.chance.pick([100, 100, 6000, 6001, 20_000]);
    await link(story, device, await add(story, device, size));
  },

  addLargePicture: async (story, device) =>
    link(story, device, await add(story, device, MOST_CARRIED_BYTES + 1)),

  /** This device may not have it, and its last link may be gone. */
  linkAnyPicture: (story, device) =>
    link(story, device, story.world.chance.pick([...story.pictures.keys()])),

  addUnusedPicture: (story, device) => add(story, device, 100),

  async damagePicture({ world, damagedPictures }, device) {
    const file = device.release === current && world.chance.pick(await picturesOn(device));
    if (!file) return;
    damagedPictures.add(file);
    await device.store.db.put('picture-bytes', world.chance.bytes(50), file);
  },

  async damageServerPicture({ world: { chance, server } }) {
    const name = chance.pick([...server.files.keys()].filter((it) => it.startsWith('pic1.')));
    if (!name) return;
    const { bytes } = server.files.get(name);
    server.store(name, chance.odds(0.5) ? bytes.slice(0, 20) : bytes.with(-1, ~bytes.at(-1)));
  },
};
