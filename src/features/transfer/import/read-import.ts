import { MOST_BYTES } from '../../../notes/pictures/inspect';
import {
  hiddenPart,
  namedAsArchive,
  namedAsHtml,
  namedAsJoplinResource,
  namedAsJson,
  namedAsPicture,
  namedAsXml,
  reasonToLeave,
  standsForNote,
} from '../files/file-kinds';
import { FileSet } from '../files/file-set';
import { linkIdentities } from '../identity/links';
import { linkNotes } from '../links/link-notes';
import { ScratchFile } from '../files/scratch-file';
import { settleDates } from './date-order';
import { Findings, type Pause } from './findings';
import { findFolderTags } from './folder-tags';
import { LimitError, MOST_ARCHIVE_DEPTH, NOTE_FILE_BYTES } from './limits';
import { isArchive, readFile } from './read-file';
import { attempt } from './read-text';
import { leastTextIn, readBytes, type SourceFile } from '../files/source-file';
import { filesOfTar, TAR_BLOCK } from '../files/tar-files';
import { filesOfZip, isZip } from '../files/zip-files';
import type { JoplinItem } from '../formats/joplin/items';
import { readJoplin } from '../formats/joplin/joplin';
import { namedAsBackup } from '../formats/standard-notes/standard-notes';

export interface ReadOptions {
  pause: Pause;
  /** The total grows as archives are opened. */
  onProgress?(done: number, total: number): void;
  /** Hears of each archive that had to be unpacked, to remove it once its pictures are stored. */
  onScratch?(file: ScratchFile): void;
}

const TOO_DEEP = `Inside more than ${MOST_ARCHIVE_DEPTH} archives. Unpack it first.`;

const mayBePicture = (file: SourceFile) => namedAsPicture(file) || namedAsJoplinResource(file);

const mayBeRead = (file: SourceFile) =>
  mayBePicture(file) ? file.size <= MOST_BYTES : !hiddenPart(file) && !reasonToLeave(file);

class Importer {
  readonly findings: Findings;
  /** How many archives are around a file; none if it is absent. */
  private readonly depths = new WeakMap<SourceFile, number>();
  private readonly left = new Set<string>();
  private done = 0;
  private total = 0;

  constructor(private readonly options: ReadOptions) {
    this.findings = new Findings(options.pause);
  }

  /** A limit refuses all that `read` gathered, so that no archive is imported by half. */
  async asWhole(name: string, read: () => Promise<void>): Promise<void> {
    const forget = this.findings.mark();
    try {
      await attempt(this.findings, name, read);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      forget();
      this.findings.skip(name, error.message);
    }
  }

  /** Sets a picture aside, and names any other file as skipped if its name is reason enough. */
  isWanted(file: SourceFile): boolean {
    const hidden = hiddenPart(file);
    // Also a hidden one: some apps keep them in a folder such as `.attachments`.
    if (mayBePicture(file)) this.findings.pictureFiles.push(file);
    if (mayBePicture(file) && !hidden) return false;
    const reason = hidden ? 'A hidden or system file.' : reasonToLeave(file);
    if (!reason) return true;
    const name = hidden ?? file.label;
    if (!this.left.has(name)) this.findings.skip(name, reason);
    this.left.add(name);
    return false;
  }

  async readArchive(archive: SourceFile): Promise<void> {
    const files: SourceFile[] = [];
    await this.listInto(files, archive);
    await this.readSet(files);
  }

  /** Lists the archives inside too, so that the limits see everything before any note is read. */
  private async listInto(files: SourceFile[], archive: SourceFile): Promise<void> {
    const { findings } = this;
    const depth = (this.depths.get(archive) ?? 0) + 1;
    const head = await readBytes(archive, TAR_BLOCK);
    if (!isArchive(head, archive)) return void files.push(archive);
    if (depth > MOST_ARCHIVE_DEPTH) throw new Error(TOO_DEEP);
    const inside = isZip(head)
      ? filesOfZip(await this.blobOf(archive), archive.label)
      : await filesOfTar(archive, { scratch: this.newScratch(), findings, mayBeRead });
    let count = 0;
    let doubt: string | undefined;
    for await (const file of inside) {
      await findings.pause();
      count++;
      doubt ??= file.doubt;
      findings.spend('files', 1);
      this.depths.set(file, depth);
      if (!this.isWanted(file)) continue;
      if (namedAsArchive(file))
        await attempt(findings, file.label, () => this.listInto(files, file));
      else files.push(file);
    }
    if (count === 0) throw new Error('Empty.');
    findings.notice(archive.label, doubt);
  }

  private newScratch(): ScratchFile {
    const file = new ScratchFile();
    this.options.onScratch?.(file);
    return file;
  }

  private async blobOf(zip: SourceFile): Promise<Blob> {
    if (zip.slice) return zip.slice();
    this.findings.spend('text', leastTextIn(zip));
    const unpacked = this.newScratch();
    for await (const chunk of zip.chunks()) {
      await this.findings.pause();
      await unpacked.write(chunk);
    }
    return unpacked.finish();
  }

  /** From names and sizes alone, so that too much is refused at once. */
  private async checkLimits(list: SourceFile[]): Promise<void> {
    this.findings.expect({ notes: list.filter(standsForNote).length });
    let text = 0;
    for (const file of list) {
      await this.findings.pause();
      const mayHoldPictures = namedAsXml(file) || namedAsHtml(file);
      // A larger file is either skipped, or counted when it is opened.
      if (file.size <= NOTE_FILE_BYTES) text += mayHoldPictures ? leastTextIn(file) : file.size;
    }
    this.findings.expect({ text });
  }

  async readSet(list: SourceFile[]): Promise<void> {
    const { findings } = this;
    await this.checkLimits(list);
    this.total += list.length;
    const files = new FileSet(list, this.left, () =>
      this.options.onProgress?.(++this.done, this.total),
    );
    const first = findings.notes.length;
    const firstFormer = findings.formers.length;
    const archives: SourceFile[] = [];
    const joplinItems: JoplinItem[] = [];
    // These go first, because they tell which of the other files belong to them.
    for (const file of [...list.filter(namedAsJson), ...list.filter(namedAsBackup), ...list]) {
      if (!files.claim(file)) continue;
      await this.guard(file, async () => {
        const left = await readFile({ file, files, findings });
        if (left === 'archive') archives.push(file);
        else if (left) joplinItems.push(left);
      });
    }
    await readJoplin(joplinItems, files, findings);
    const together = findings.notes.slice(first);
    await settleDates(together, findings);
    findFolderTags(together);
    await linkNotes(together, findings.pause);
    await linkIdentities(
      [...together, ...findings.formers.slice(firstFormer)],
      list,
      findings.pause,
    );
    for (const archive of archives) await this.guard(archive, () => this.readArchive(archive));
  }

  private guard(file: SourceFile, read: () => Promise<void>): Promise<void> {
    return file.picked ? this.asWhole(file.label, read) : attempt(this.findings, file.label, read);
  }
}

/** Reads every note in the chosen files. Rejects only when `pause` does. */
export async function readImport(chosen: SourceFile[], options: ReadOptions): Promise<Findings> {
  const importer = new Importer(options);
  const wanted = chosen.filter((file) => importer.isWanted(file));
  const loose = wanted.filter((file) => !namedAsArchive(file));
  await importer.asWhole('The chosen files', () => importer.readSet(loose));
  for (const archive of wanted.filter(namedAsArchive)) {
    await importer.asWhole(archive.label, () => importer.readArchive(archive));
  }
  return importer.findings;
}
