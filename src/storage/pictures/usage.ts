// Which pictures the live notes use. It reads their summaries, and no text.
import { isPictureFile, nameKey } from '../../notes/pictures/file-name';
import { pictureLinksIn } from '../../notes/pictures/links';
import type { Summary } from '../../notes/summary';
import type { Store } from '../db/store';
import { rememberName } from './pictures';

export const notesWithPictures = ({ db }: Store) => db.getAllFromIndex('summaries', 'pictures');

/** Where two links give one name to different pictures, the older note's keeps it. */
export function filesByName(notes: readonly Summary[]): Map<string, string> {
  const oldestFirst = notes.toSorted((a, b) => a.created - b.created || (a.id < b.id ? -1 : 1));
  return new Map(oldestFirst.flatMap(({ pictures }) => pictures?.names ?? []).reverse());
}

/** Gives the file that a link's target means. It reads the notes at most once, so keep it briefly. */
export function pictureResolver(store: Store, notes?: readonly Summary[]) {
  let linked: Promise<Map<string, string>> | undefined;
  const readLinked = async () => filesByName(notes ?? (await notesWithPictures(store)));
  return async (target: string): Promise<string | undefined> => {
    const key = nameKey(target);
    if (isPictureFile(key)) return key;
    const named = await store.db.getKeyFromIndex('pictures', 'names', key);
    if (named) return named;
    const file = (await (linked ??= readLinked())).get(key);
    // The link that told may be deleted, and the embed must still find its picture then.
    if (file) await rememberName(store, file, key);
    return file;
  };
}

export const resolvePicture = (store: Store, target: string): Promise<string | undefined> =>
  pictureResolver(store)(target);

/** The files that a text links to or embeds, stored here or not. */
export async function picturesOfText(store: Store, text: string): Promise<string[]> {
  const targets = new Set(pictureLinksIn(text).map(({ target }) => target));
  const files = await Promise.all([...targets].map(pictureResolver(store)));
  return [...new Set(files.flatMap((file) => file ?? []))].sort();
}

/**
 * For each file that live notes link to or embed, stored here or not, the ids of those notes. The
 * files of the most recently changed notes come first.
 */
export async function pictureUsers(
  store: Store,
  notes?: readonly Summary[],
): Promise<Map<string, string[]>> {
  notes ??= await notesWithPictures(store);
  const targets = [...new Set(notes.flatMap(({ pictures }) => pictures?.targets ?? []))];
  const files = await Promise.all(targets.map(pictureResolver(store, notes)));
  const fileOf = new Map(targets.map((target, index) => [target, files[index]]));
  const users = new Map<string, string[]>();
  for (const { id, pictures } of notes.toSorted((a, b) => b.modified - a.modified)) {
    for (const file of new Set(pictures?.targets.flatMap((target) => fileOf.get(target) ?? []))) {
      if (!users.has(file)) users.set(file, []);
      users.get(file)?.push(id);
    }
  }
  return users;
}

export async function usedPictures(store: Store): Promise<string[]> {
  return [...(await pictureUsers(store)).keys()].sort();
}

export async function missingPictures(store: Store): Promise<string[]> {
  const used = await usedPictures(store);
  const stored = new Set(used.length > 0 ? await store.db.getAllKeys('pictures') : []);
  return used.filter((file) => !stored.has(file));
}
