import { newNoteId } from '../../src/notes/random-id';
import { SETTING_CHOICES } from '../../src/notes/settings';
import type { Device } from './device';
import type { Story } from './story';
import { Tab } from './tab';

export type Action = (story: Story, device: Device) => Promise<unknown>;

async function someNote({ world, ballast }: Story, { store }: Device, { ballastToo = false } = {}) {
  const ids = await store.db.getAllKeys('summaries');
  return world.chance.pick(ids.filter((id) => ballastToo || !ballast.has(id)));
}

/** Runs `change` on a live note, if the device has one. */
async function onLiveNote(story: Story, device: Device, change, options?) {
  const id = await someNote(story, device, options);
  if (!id) return;
  await device.change(async (batch) => {
    const version = (await batch.head(id))?.version;
    if (version && !version.deleted) await change(batch, id, version);
  });
}

export async function someTab(story: Story, device: Device) {
  const { chance } = story.world;
  if (device.tabs.length > 0 && chance.odds(0.7)) return chance.pick(device.tabs);
  const id = chance.odds(0.9) ? await someNote(story, device) : undefined;
  return Tab.open(device, id ?? newNoteId(chance.bytes));
}

/** Inserts, deletes or replaces whole tokens. */
export async function editIn({ world: { chance }, tokens, padding }: Story, tab: Tab) {
  const parts = tokens.split(tab.text);
  const index = chance.odds(0.4) ? parts.length : chance.below(parts.length + 1);
  const gone = chance.odds(0.3) ? parts.slice(index, index + chance.between(1, 2)) : [];
  tokens.erase(gone.join(''), tab.id);
  const insert = gone.length > 0 && chance.odds(0.5) ? '' : tokens.mint(chance.below(padding));
  const at = parts.slice(0, index).join('').length;
  await tab.edit({ at, remove: gone.join('').length, insert });
}

export async function trash({ tokens, deleted }: Story, device: Device, batch, id: string) {
  tokens.excuse((await batch.head(id))?.version.text ?? '');
  deleted.add(id);
  await device.release.deleteNote(batch, id);
}

export const userActions: Record<string, Action> = {
  async type(story, device) {
    const { chance } = story.world;
    const tab = await someTab(story, device);
    if (chance.odds(0.6)) await tab.catchUp();
    for (let keys = chance.between(1, 3); keys > 0; keys--) await editIn(story, tab);
    if (chance.odds(0.5)) await tab.catchUp();
  },

  async typeDuringFold(story, device) {
    const tab = await someTab(story, device);
    await editIn(story, tab);
    await Promise.all([tab.catchUp(), editIn(story, tab)]);
  },

  /** The note that is left may have edits on their way, which the tab must still see stored. */
  async switchNote(story, device) {
    const tab = await someTab(story, device);
    const id = await someNote(story, device);
    await Promise.all([editIn(story, tab), id && tab.show(id)]);
    await editIn(story, tab);
  },

  /** An input method is at work, or has finished. Meanwhile the tab's text must not change. */
  async compose(story, device) {
    const tab = await someTab(story, device);
    tab.composing = !tab.composing;
    await (tab.composing ? editIn(story, tab) : tab.catchUp());
  },

  hideTab: async ({ world }, { tabs }) => world.chance.pick(tabs)?.hide(),

  closeTab: async ({ world }, { tabs }) => world.chance.pick(tabs)?.close(),

  addToInbox: ({ tokens }, device) =>
    device.change(async (batch) => {
      const { id } = await device.release.ensureNote(batch, 'inbox', tokens.inboxOpening);
      await device.release.editNote(batch, id, (text) => [
        { at: text.length, remove: 0, insert: tokens.mint() },
      ]);
    }),

  pin: (story, device) =>
    onLiveNote(story, device, async (batch, id) => {
      const { version } = await device.release.setFields(batch, id, {
        pinned: story.world.chance.odds(0.5),
      });
      story.chose(id, version.meta.pinned);
    }),

  delete: (story, device) =>
    onLiveNote(story, device, (batch, id) => trash(story, device, batch, id)),

  /** Restored text counts as newly typed, so it comes back as new tokens. */
  async restore({ world, tokens, ballast }, device) {
    const id = world.chance.pick(await device.store.db.getAllKeys('trash'));
    if (!id || ballast.has(id)) return;
    await device.change(async (batch) => {
      const version = (await batch.trashed(id))?.version;
      if (!version || (await batch.head(id))?.version.deleted === false) return;
      const text = tokens.split(version.text).map(() => tokens.mint());
      await device.release.restoreNote(batch, id, { ...version, text: text.join('') });
    });
  },

  /** The same file on any device. Over a tombstone it would be a restore, which is another action. */
  async importFile({ world, tokens, files, deleted }, device) {
    if (files.length === 0 || world.chance.odds(0.2)) files.push({ text: tokens.mint() });
    const file = files.at(-1);
    if (deleted.has(file.id)) return;
    const { text } = file;
    const note = { path: 'a.md', identity: text, text, fields: { modified: 1e12 }, trashed: false };
    const arrivals = device.release.storeImport(device.store, { notes: [note], exported: [] });
    for await (const [{ id }] of arrivals) file.id = id;
  },

  /** More notes than the tombstones that are sure of a place. */
  makeMany: ({ tokens, ballast }, device) =>
    device.change(async (batch) => {
      for (let count = 0; count < 36; count++) {
        ballast.add((await device.release.createNote(batch, tokens.mint(100))).id);
      }
    }),

  fill: ({ world: { chance }, tokens, ballast }, device) =>
    device.change(async (batch) => {
      for (let count = chance.between(1, 4); count > 0; count--) {
        ballast.add(
          (await device.release.createNote(batch, tokens.mint(chance.between(4000, 30_000)))).id,
        );
      }
    }),

  /** Short notes, which travel in bundles. */
  makeLibrary: ({ world: { chance }, tokens, ballast }, device) =>
    device.change(async (batch) => {
      for (let count = chance.between(15, 25); count > 0; count--) {
        const text = tokens.mint(chance.between(200, 1800));
        ballast.add((await device.release.createNote(batch, text)).id);
      }
    }),

  /** A note that others hold small may outgrow the room. */
  async grow({ world: { chance }, tokens, ballast }, device) {
    const id = chance.pick([...ballast]);
    await device.change(async (batch) => {
      if (!id || (await batch.head(id))?.version.deleted !== false) return;
      const insert = tokens.mint(chance.pick([20_000, 100_000]));
      await device.release.editNote(batch, id, () => [{ at: 0, remove: 0, insert }]);
    });
  },

  deleteMany: (story, device) =>
    device.change(async (batch) => {
      for (const id of story.ballast) {
        if ((await batch.head(id))?.version.text.length < 200)
          await trash(story, device, batch, id);
      }
    }),

  /** Any change gives a note the highest rank, and so a place in the window. */
  async touchAnyNote(story, device) {
    const id = await someNote(story, device, { ballastToo: true });
    const live = id && (await device.change((batch) => batch.head(id)))?.version.deleted === false;
    if (!live) return;
    await device.change((batch) => device.release.setFields(batch, id, {}));
    await device.syncNow();
  },

  backUp: (story, device) =>
    onLiveNote(story, device, (_batch, id, version) => story.backups.push({ id, version })),

  async restoreBackup({ world, backups }, device) {
    const backup = world.chance.pick(backups);
    if (backup)
      await device.change((batch) => device.release.takeIn(batch, backup.id, backup.version));
  },

  async chooseSetting(story, device) {
    const name = story.world.chance.pick(['theme', 'font'] as const);
    const value = story.world.chance.pick(SETTING_CHOICES[name]);
    story.chose(name, (await device.release.chooseSetting(device.store, name, value))[name]);
  },

  syncNow: (_story, device) => device.syncNow(),
};
