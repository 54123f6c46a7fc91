// The only ways that a picture leaves this device: 30 days unused, or with its last note.
import { pictureLinksIn, pictureUseOf } from '../../notes/pictures/links';
import type { StoredPicture } from '../db/schema';
import type { Store } from '../db/store';
import { writeWhole } from '../db/transactions';
import { foldEdits } from '../edits/change-notes';
import { readTrashed } from '../history/trash';
import { readTotals } from '../notes/totals';
import { whenNoneIsInHand } from './in-hand';
import { Unmentioned } from './mentions';
import { listPictures, rememberName } from './pictures';
import { readUnused, storedUnused, type UnusedPictures } from './unused';
import { usedPictures } from './usage';

const HOUR = 3_600_000;
const KEPT_MS = 30 * 24 * HOUR;
const COUNT_EVERY_MS = 20 * HOUR;
/** A clock that jumps ahead looks like a long pause, so no pause counts for more than this. */
const LONGEST_PAUSE_MS = 48 * HOUR;

/** What a page knows of uses that the database does not. */
export interface PageUses {
  /** Parked edits, words that wait for an editor, and drafts. */
  texts(): string[];
  whenNoneIsInHand(work: () => Promise<void>): Promise<void>;
}

const thisPage: PageUses = { texts: () => Object.values(localStorage), whenNoneIsInHand };

interface Search {
  unused: Unmentioned;
  /** The store's serial when it began. */
  serial: number;
}

/** Without the lock, so it may miss a text that moves meanwhile. `remove` looks for those. */
async function search(store: Store, pictures: StoredPicture[], page: PageUses): Promise<Search> {
  const { serial } = await readTotals(store);
  const used = new Set(await usedPictures(store));
  const unused = new Unmentioned(pictures.filter(({ file }) => !used.has(file)));
  unused.read(page.texts());
  for (const name of ['trash', 'history', 'heads', 'branches', 'damaged'] as const) {
    await unused.readStore(store, name);
  }
  return { unused, serial };
}

async function readChangesSince(store: Store, { unused, serial }: Search): Promise<void> {
  if ((await readTotals(store)).serial === serial) return;
  const [ledger, history] = await Promise.all([
    store.db.getAll('ledger'),
    store.db.getAllKeys('history'),
  ]);
  const changed = new Set([
    ...ledger.filter(({ stamp }) => stamp > serial).map(({ id }) => id),
    ...history.filter((key) => key[2] > serial).map(([id]) => id),
  ]);
  for (const id of changed) await unused.readNote(store, id);
  await unused.readStore(store, 'branches');
  await unused.readStore(store, 'damaged');
}

type IsDue = (file: string, counts: UnusedPictures) => boolean;

/** While no note can change and no link is about to be written, it looks again, and removes. */
async function remove(store: Store, found: Search, page: PageUses, isDue: IsDue): Promise<void> {
  const { unused } = found;
  const removeNow = async () => {
    await readChangesSince(store, found);
    // Before the pending edits, as a parked edit is dropped only once it is among them.
    unused.read(page.texts());
    return writeWhole(store, ['pending', 'state', 'pictures', 'picture-bytes'], async (all) => {
      unused.read(await all.objectStore('pending').getAll());
      const counts = await readUnused(all.objectStore('state'));
      const files = [...unused.files].filter((file) => isDue(file, counts));
      for (const file of files) delete counts.unusedFor[file];
      await Promise.all([
        ...files.map((file) => all.objectStore('pictures').delete(file)),
        ...files.map((file) => all.objectStore('picture-bytes').delete(file)),
        all.objectStore('state').put(counts, storedUnused.key),
      ]);
      return files;
    });
  };
  await page.whenNoneIsInHand(async () => {
    await foldEdits(store);
    const pictures = await store.lock(removeNow);
    if (pictures.length > 0) store.announce({ pictures });
  });
}

const hasWaited: IsDue = (file, { unusedFor }) => (unusedFor[file] ?? 0) >= KEPT_MS;

/** Counts, about once a day, for how long each picture has been unused, and removes what is due. */
export async function removeUnusedPictures(store: Store, page = thisPage): Promise<void> {
  const now = store.now();
  const { countedAt } = await storedUnused.read(store);
  if (Math.abs(now - countedAt) < COUNT_EVERY_MS) return;
  const pictures = await listPictures(store);
  if (pictures.length === 0) return;
  const found = await search(store, pictures, page);
  const counts = await writeWhole(store, ['state'], async (all) => {
    // Read again: another tab may have counted meanwhile, and a use drops a picture's count.
    const last = await readUnused(all.objectStore('state'));
    const passed = Math.min(Math.max(0, now - last.countedAt), LONGEST_PAUSE_MS);
    const counted = [...found.unused.files].map((file) => {
      const before = last.unusedFor[file];
      return [file, before === undefined ? 0 : before + passed];
    });
    const next: UnusedPictures = { countedAt: now, unusedFor: Object.fromEntries(counted) };
    await all.objectStore('state').put(next, storedUnused.key);
    return next;
  });
  if ([...found.unused.files].some((file) => hasWaited(file, counts))) {
    await remove(store, found, page, hasWaited);
  }
}

/** A link in this note may be all that tells which picture an embed in another one means. */
async function keepNames(store: Store, id: string): Promise<void> {
  const links = pictureLinksIn((await readTrashed(store, id))?.text ?? '');
  for (const [key, file] of pictureUseOf(links)?.names ?? []) await rememberName(store, file, key);
}

/** The stored pictures that these notes or their history use. Ask before deleting them for good. */
export async function picturesOfNotes(store: Store, ids: string[]): Promise<StoredPicture[]> {
  if ((await store.db.count('pictures')) === 0) return [];
  for (const id of ids) await keepNames(store, id);
  const pictures = await listPictures(store);
  const others = new Unmentioned(pictures);
  for (const id of ids) if (others.files.size > 0) await others.readNote(store, id);
  return pictures.filter(({ file }) => !others.files.has(file));
}

/** Removes, at once, those of these pictures that nothing else uses. */
export async function removeIfUnused(store: Store, pictures: StoredPicture[], page = thisPage) {
  if (pictures.length === 0) return;
  const found = await search(store, pictures, page);
  if (found.unused.files.size > 0) await remove(store, found, page, () => true);
}
