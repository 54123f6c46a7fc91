import { deflateRawSync } from 'node:zlib';
import { newNoteId } from '../../src/notes/random-id';
import { hashRecord } from '../../src/notes/crdt/record';
import { chunksOf } from '../../src/sync/remotes/area-format';
import type { Chance } from './chance';
import { DAY, HOUR, MINUTE, SECOND } from './clock';
import type { Device } from './device';
import { current } from './releases';
import type { Story } from './story';
import type { TabStorage } from './tab-storage';
import { editIn, someTab, type Action } from './user-actions';

const MOST_DEVICES = 5;

export async function addDevice({ world, everyDevice }: Story, connection?, release = current) {
  const device = await world.addDevice(connection, release);
  everyDevice.add(device);
  device.level = world.chance.pick([1, 6, 9]);
  return device;
}

async function copyDatabase(from: Device, to: Device) {
  for (const name of from.store.db.objectStoreNames) {
    const source = from.store.db.transaction(name).store;
    const [keys, values] = await Promise.all([source.getAllKeys(), source.getAll()]);
    const target = to.store.db.transaction(name, 'readwrite').store;
    await Promise.all(
      values.map((value, index) => target.put(value, target.keyPath ? undefined : keys[index])),
    );
  }
}

/** Something befalls a tab's storage, and the writer types on and perhaps leaves. */
const inTab =
  (befall: (storage: TabStorage, chance: Chance) => void): Action =>
  async (story, device) => {
    const { chance } = story.world;
    const tab = await someTab(story, device);
    befall(tab.storage, chance);
    for (let keys = chance.between(1, 3); keys > 0; keys--) await editIn(story, tab);
    if (chance.odds(0.3)) await tab.close();
  };

const spell = (chance: Chance) => chance.pick([100, 3 * SECOND, 10 * SECOND, 70 * SECOND]);

export const mishaps: Record<string, Action> = {
  fillDisk: inTab((storage, chance) => storage.failFor(spell(chance))),
  failOneWrite: inTab((storage, chance) => storage.failOnce(chance.between(1, 3))),
  delayWrites: inTab((storage, chance) => storage.delayFor(spell(chance))),
  loseConnection: inTab((storage) => storage.disconnect()),

  async toggleOffline(_story, { link }) {
    link.mode = link.mode === 'online' ? 'offline' : 'online';
  },

  async turnSyncOff(_story, { link }) {
    link.mode = 'off';
    link.joined = false;
  },

  async skewClock(story, device) {
    const { chance } = story.world;
    story.keysMayBeRecovered ||= device.tabs.some(({ storage }) => storage.mayHaveGap);
    device.skew = chance.pick([MINUTE, HOUR, 2 * DAY]) * (chance.next() * 2 - 1);
    device.skew = Math.round(device.skew);
  },

  async stopWorker({ world }, device) {
    await device.tell(() => {});
    device.worker.fuse = world.chance.between(1, 40);
  },

  /** The network or the writer acts between two calls of the next pass. */
  async interleave(story, device) {
    let calls = story.world.chance.between(1, 3);
    device.meanwhile = async () => {
      if (--calls > 0) return;
      device.meanwhile = undefined;
      device.link.exchange();
      const tab = device.tabs.at(-1);
      if (tab) await editIn(story, tab).then(() => tab.catchUp());
    };
  },

  async crash(_story, device) {
    await device.quit();
    device.launch();
  },

  /** The copy is taken with the browser closed. */
  async copyProfile(story, device) {
    if (story.world.devices.length >= MOST_DEVICES) return;
    await device.storeEverything();
    await device.quit();
    const copy = await addDevice(story, device.connection, device.release);
    await copyDatabase(device, copy);
    copy.area.items = new Map(device.area.items);
    const { unsent, seen, joined } = device.link;
    Object.assign(copy.link, { unsent: new Set(unsent), seen: new Map(seen), joined });
    device.launch();
  },

  wipeArea: async ({ world }) => world.service.wipe(),

  /** Uninstalling also wipes the area everywhere; a device that is merely lost does not. */
  async replaceDevice(story, device) {
    const { world } = story;
    await world.removeDevice(device);
    if (world.chance.odds(0.5)) world.service.wipe();
    await story.countLosses();
    await addDevice(story, device.connection, device.release);
  },

  async damageHead(story, device) {
    await device.storeEverything();
    const head = story.world.chance.pick(await device.heads());
    if (!head) return;
    story.damagedNotes.add(head.id);
    await device.store.db.put('heads', { ...head, version: { ...head.version, text: 7 } });
    await story.countLosses();
  },

  async damageChunk({ world: { chance, service } }) {
    const key = chance.pick(service.keys().filter((it) => it.startsWith('n1.')));
    if (key) service.put(key, chance.pick([undefined, 'AAAA', 42]));
  },

  async damageSlot({ world: { chance, service } }) {
    const key = `p1.${chance.below(8)}`;
    const slot = service.entries.get(key)?.value;
    // Well-formed, but with other bytes in every chunk and bundle.
    const garbled = JSON.stringify(slot ?? 42).replace(/[\w+/]{100}/g, (run) => `A${run.slice(1)}`);
    service.put(key, chance.pick([JSON.parse(garbled), JSON.parse(garbled), null, 'AAAA']));
  },

  async damageCard({ world: { chance, service } }) {
    const key = chance.pick(service.keys().filter((it) => it.startsWith('c1.')));
    if (key) service.put(key, chance.pick([undefined, null, { digests: 7 }]));
  },

  async damageCatchUpState({ cardWriters, forgottenIds }, device) {
    for (const [id, writers] of cardWriters) if (writers.has(device)) forgottenIds.add(id);
    const shared = (await device.report())?.catchUp?.self.id;
    if (shared) forgottenIds.add(shared);
    await device.store.db.put('state', { format: 1, devices: 7 }, 'sync.catch-up');
  },

  async plantInvalidRecord({ world: { chance, service }, brokenKeys }, { store }) {
    const id = chance.pick(await store.db.getAllKeys('heads')) ?? newNoteId(chance.bytes);
    const json = { t: 2 ** 50, w: ['intrud'], c: [3], r: [[0], [0], [9]], x: 'invalid!;' };
    const bytes = chance.odds(0.5) ? deflateRawSync(JSON.stringify(json)) : chance.bytes(7000);
    const chunks = chunksOf({ id, hash: await hashRecord(id, bytes), bytes });
    for (const [key, value] of chunks.slice(chunks.length > 1 ? chance.below(2) : 0)) {
      service.put(key, value);
      brokenKeys.add(key);
    }
  },

  async plantForeignKey({ world: { chance, service }, foreignKeys }, { store }) {
    const id = chance.pick(await store.db.getAllKeys('heads'));
    const key = id && chance.odds(0.5) ? `n2.${id}.anything` : `other.${chance.below(5)}`;
    service.put(key, '<'.repeat(chance.below(1000)));
    foreignKeys.add(key);
  },

  async breakServer({ world: { chance, server } }) {
    if (chance.odds(0.3)) return server.empty();
    let left = chance.between(1, 6);
    server.fault = () => {
      if (left === 0 || chance.odds(0.6)) return undefined;
      left--;
      return chance.pick(['offline', 'cut', new Response(null, { status: 503 })] as const);
    };
  },
};
