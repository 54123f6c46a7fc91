import { readFileSync } from 'node:fs';
import { pictureLink } from '../../src/notes/pictures/links';
import { addPicture } from '../../src/storage/pictures/pictures';
import { parseChunkKey } from '../../src/sync/remotes/area-format';
import type { Chance } from './chance';
import type { Device } from './device';
import { current } from './releases';
import { World } from './world';

// Shorthand for tests that tell one story rather than a random one.

const prose = readFileSync(`${__dirname}/prose.txt`, 'utf8');

/** 1 KB of prose. Each note is compressed alone, so it gains nothing from overlapping another. */
export const proseNote = (index: number) =>
  prose.slice((index * 31) % (prose.length - 1024)).slice(0, 1024);

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `release` is that of the second. */
export async function twoDevices(release = current) {
  const world = new World();
  const [a, b] = [await world.addDevice(), await world.addDevice(undefined, release)];
  await world.settle();
  return { world, a, b };
}

/** Gives their ids, the most recently changed last. */
export function addNotes(device: Device, texts: string[]) {
  return device.change(async (batch) => {
    const ids: string[] = [];
    for (const text of texts) ids.push((await device.release.createNote(batch, text)).id);
    return ids;
  });
}

/** What passes for a GIF of one pixel. Past its first 100 KB it is blank, which is quick to make. */
export function pictureBytes(chance: Chance, size: number) {
  const bytes = new Uint8Array(size);
  bytes.set(chance.bytes(Math.min(size, 100_000)));
  bytes.set(Buffer.from('GIF89a\x01\0\x01\0', 'latin1'));
  return bytes;
}

/** One note that shows a new picture of each size. */
export async function addPictureNote(device: Device, sizes: number[]) {
  const files: string[] = [];
  for (const size of sizes) {
    files.push((await addPicture(device.store, pictureBytes(device.world.chance, size))).file);
  }
  const [id] = await addNotes(device, [files.map((file) => pictureLink(file, '')).join('\n')]);
  return { id, files, file: files[0] };
}

/** The names of the pictures that a device holds. */
export const picturesOn = ({ store }: Device) => store.db.getAllKeys('pictures');

export function append(device: Device, id: string, insert: string) {
  return device.change((batch) =>
    device.release.editNote(batch, id, (text) => [{ at: text.length, remove: 0, insert }]),
  );
}

export const deleteAll = (device: Device, ids: string[]) =>
  device.change(async (batch) => {
    for (const id of ids) await device.release.deleteNote(batch, id);
  });

/** Every head of a device, by the name of its record. */
export const recordsOn = async ({ store }: Device) =>
  (await store.db.getAll('ledger')).map(({ id, hash }) => `${id}.${hash}`);

/** Every key that a device has ever set or removed, in order. */
export const keysWritten = ({ area }: Device) => area.calls.flatMap(({ keys }) => keys);

export const slotsIn = ({ area }: Device) =>
  [...area.items.keys()].filter((key) => key.startsWith('p1.'));

/** The keys of one note's chunks in a device's area. */
export const keysOf = ({ area }: Device, id: string) =>
  [...area.items.keys()].filter((key) => parseChunkKey(key)?.id === id);
