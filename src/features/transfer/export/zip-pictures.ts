import { causeOf } from '../../../base/errors';
import {
  addressOf,
  hasPictureExtension,
  isPictureFile,
  PICTURES_FOLDER,
} from '../../../notes/pictures/file-name';
import { pictureLinksIn } from '../../../notes/pictures/links';
import { mentionsIn } from '../../../notes/pictures/mentions';
import { titleOf, UNTITLED } from '../../../notes/syntax/title';
import type { Store } from '../../../storage/db/store';
import { describePicture, hasPicture, readPicture } from '../../../storage/pictures/pictures';
import { pictureResolver } from '../../../storage/pictures/usage';
import type { PictureEntry } from './export-manifest';
import { fileNameOf, nameKey } from './file-names';
import type { ZipWriter } from './zip-writer';

export interface MissingPicture {
  /** Names the picture and its note, for the user. */
  description: string;
  /** Absent for an embed whose name no picture has. */
  file?: string;
  /** It is stored here, but could not be read. */
  unreadable?: boolean;
}

/** Where Obsidian finds `![[target]]`, unless the target could not be a path inside the folder. */
function pathOfEmbed(target: string): string | undefined {
  const parts = target.normalize().split('/');
  const isSafe = parts.every((part) => fileNameOf(part) === part);
  return isSafe ? [PICTURES_FOLDER, ...parts].join('/') : undefined;
}

/** Gathers the pictures that the notes of a zip use, and then writes them one at a time. */
export class ZipPictures {
  readonly missing: MissingPicture[] = [];
  private readonly used = new Map<string, { description: string; copies: string[] }>();
  private readonly seen = new Set<string>();
  /** With the title of a note for each. */
  private readonly mentioned = new Map<string, string>();
  private readonly resolve: ReturnType<typeof pictureResolver>;

  constructor(private readonly store: Store) {
    this.resolve = pictureResolver(store);
  }

  async gatherFrom(text: string): Promise<void> {
    for (const { target, name } of pictureLinksIn(text)) {
      if (this.seen.has(nameKey(target))) continue;
      this.seen.add(nameKey(target));
      const description = `“${name || target}” in “${titleOf(text) || UNTITLED}”`;
      const file = await this.resolve(target);
      if (!file) {
        this.missing.push({ description });
        continue;
      }
      const use = this.used.get(file) ?? { description, copies: [] };
      this.used.set(file, use);
      // Other programs know nothing of stored names, so an embed needs a file of its own name.
      const copy = !isPictureFile(target) && pathOfEmbed(target);
      if (copy) use.copies.push(copy);
    }
    let title: string | undefined;
    for (const key of mentionsIn(text)) {
      if (hasPictureExtension(key)) this.mentioned.set(key, (title ??= titleOf(text) || UNTITLED));
    }
  }

  /** A link that is in code or a comment for now must work again after a restore. */
  private async addMentioned(): Promise<void> {
    for (const [key, title] of this.mentioned) {
      const file = await this.resolve(key);
      if (!file || this.used.has(file) || !(await hasPicture(this.store, file))) continue;
      this.used.set(file, { description: `“${key}” in “${title}”`, copies: [] });
    }
  }

  async writeTo(zip: ZipWriter): Promise<PictureEntry[]> {
    await this.addMentioned();
    const entries: PictureEntry[] = [];
    for (const [file, { description, copies }] of this.used) {
      const picture = await this.read(file, description);
      if (!picture) continue;
      const { bytes, names, storedAt } = picture;
      for (const path of [addressOf(file), ...copies]) await zip.addAsIs(path, bytes, storedAt);
      entries.push({ file: addressOf(file), names, copies });
    }
    return entries;
  }

  /** One bad picture must not keep the notes in. */
  private async read(file: string, description: string) {
    try {
      const about = await describePicture(this.store, file);
      const bytes = await readPicture(this.store, file);
      if (about && bytes) return { ...about, bytes };
      this.missing.push({ description, file });
    } catch (error) {
      const why = `${description} (unreadable: ${causeOf(error)})`;
      this.missing.push({ description: why, file, unreadable: true });
    }
    return undefined;
  }
}
