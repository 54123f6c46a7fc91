import { causeOf } from '../../../base/errors';
import { PictureError } from '../../../notes/pictures/inspect';
import type { Store } from '../../../storage/db/store';
import {
  addPicture,
  hasPicture,
  listPictures,
  receivePicture,
} from '../../../storage/pictures/pictures';
import { resolvePicture } from '../../../storage/pictures/usage';
import { hiddenPart } from '../files/file-kinds';
import type { SourceFile } from '../files/source-file';
import type { Findings } from '../import/findings';
import type { Picture, RestoredPicture } from './note-pictures';
import { PictureFiles, pictureIn } from './picture-files';

const UNUSED = 'An attachment that no imported note shows.';

/** Stores the pictures of one import, one at a time, and names those that it cannot. */
export class PictureKeeper {
  readonly files: PictureFiles;
  /** How many this device did not have before. */
  added = 0;
  /** How many have been read, stored or not. */
  tried = 0;
  private readonly outcomes = new Map<SourceFile, string | undefined>();
  private known?: Set<string>;

  constructor(
    private readonly store: Store,
    private readonly findings: Findings,
  ) {
    this.files = new PictureFiles(findings.pictureFiles);
  }

  /** Gives the stored file's name, or nothing if it was skipped. `note` is whose it is. */
  async keep(picture: Picture, note: string): Promise<string | undefined> {
    const { name, source } = picture;
    if (source && this.outcomes.has(source)) return this.outcomes.get(source);
    const file = await this.attempt(source?.label ?? `${note}: ${name}`, async () => {
      return (await addPicture(this.store, await picture.read(), name)).file;
    });
    if (source) this.outcomes.set(source, file);
    return file;
  }

  async restore({ source, file, names }: RestoredPicture): Promise<void> {
    const restored = await this.attempt(source.label, async () => {
      const bytes = await pictureIn(source).read();
      await receivePicture(this.store, file, bytes);
      for (const name of names) await addPicture(this.store, bytes, name);
      return file;
    });
    this.outcomes.set(source, restored);
  }

  /** Whether a link that is already in our own form has its picture here. */
  async isHere(target: string): Promise<boolean> {
    const file = await resolvePicture(this.store, target);
    return file !== undefined && hasPicture(this.store, file);
  }

  /** Once every note has had its turn. */
  nameTheRest(): void {
    const { pictureFiles, pictureCopies } = this.findings;
    const copies = new Set(pictureCopies);
    for (const file of pictureFiles) {
      const isNamed = this.outcomes.has(file) || copies.has(file) || hiddenPart(file);
      if (!isNamed) this.findings.skip(file.label, UNUSED);
    }
  }

  /** A bad picture is skipped. A full disk stops the import, before any note links to nothing. */
  private async attempt(label: string, store: () => Promise<string>) {
    await this.findings.pause();
    this.known ??= new Set((await listPictures(this.store)).map(({ file }) => file));
    this.tried++;
    try {
      const file = await store();
      if (!this.known.has(file)) this.added++;
      this.known.add(file);
      return file;
    } catch (error) {
      const problem = error instanceof PictureError && error.problem;
      if (problem === 'disk-full') throw error;
      await this.findings.pause();
      const isChanged = problem === 'wrong-hash';
      this.findings.skip(label, isChanged ? 'It was changed after the export.' : causeOf(error));
      return undefined;
    }
  }
}
