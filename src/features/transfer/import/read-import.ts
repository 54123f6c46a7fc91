import {
  hiddenPart,
  namedAsHtml,
  namedAsJson,
  namedAsPicture,
  namedAsXml,
  namedAsZip,
  reasonToLeave,
  standsForNote,
} from '../files/file-kinds';
import { FileSet } from '../files/file-set';
import { linkIdentities } from '../identity/links';
import { ScratchFile } from '../files/scratch-file';
import { settleDates } from './date-order';
import { Findings, type Pause } from './findings';
import { LimitError, MOST_ZIP_DEPTH, NOTE_FILE_BYTES } from './limits';
import { linkNotes } from './links';
import { readFile } from './read-file';
import { attempt } from './read-text';
import { leastTextIn, readBytes, type SourceFile } from '../files/source-file';
import { filesOfZip, isZip } from '../files/zip-files';

export interface ReadOptions {
  pause: Pause;
  /** The total grows as zips are opened. */
  onProgress?(done: number, total: number): void;
  /** Hears of each zip that had to be unpacked, to remove it once its pictures are stored. */
  onScratch?(file: ScratchFile): void;
}

const TOO_DEEP = `Inside more than ${MOST_ZIP_DEPTH} zips. Unzip it first.`;

class Importer {
  readonly findings: Findings;
  /** How many zips are around a file; none if it is absent. */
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
    if (namedAsPicture(file)) this.findings.pictureFiles.push(file);
    if (namedAsPicture(file) && !hidden) return false;
    const reason = hidden ? 'A hidden or system file.' : reasonToLeave(file);
    if (!reason) return true;
    const name = hidden ?? file.label;
    if (!this.left.has(name)) this.findings.skip(name, reason);
    this.left.add(name);
    return false;
  }

  async readZip(zip: SourceFile): Promise<void> {
    const files: SourceFile[] = [];
    await this.listInto(files, zip);
    await this.readSet(files);
  }

  /** Lists the zips inside too, so that the limits see everything before any note is read. */
  private async listInto(files: SourceFile[], zip: SourceFile): Promise<void> {
    const depth = (this.depths.get(zip) ?? 0) + 1;
    if (!isZip(await readBytes(zip, 4))) return void files.push(zip);
    if (depth > MOST_ZIP_DEPTH) throw new Error(TOO_DEEP);
    let count = 0;
    let doubt: string | undefined;
    for await (const file of filesOfZip(await this.blobOf(zip), zip.label)) {
      await this.findings.pause();
      count++;
      doubt ??= file.doubt;
      this.findings.spend('files', 1);
      this.depths.set(file, depth);
      if (!this.isWanted(file)) continue;
      if (namedAsZip(file))
        await attempt(this.findings, file.label, () => this.listInto(files, file));
      else files.push(file);
    }
    if (count === 0) throw new Error('Empty.');
    this.findings.notice(zip.label, doubt);
  }

  private async blobOf(zip: SourceFile): Promise<Blob> {
    if (zip.slice) return zip.slice();
    this.findings.spend('text', leastTextIn(zip));
    const unpacked = new ScratchFile();
    this.options.onScratch?.(unpacked);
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
    const zips: SourceFile[] = [];
    // JSON goes first, because it tells which of the other files belong to it.
    for (const file of [...list.filter(namedAsJson), ...list]) {
      if (!files.claim(file)) continue;
      const read = async () => {
        if ((await readFile({ file, files, findings })) === 'zip') zips.push(file);
      };
      await this.guard(file, read);
    }
    const together = findings.notes.slice(first);
    await settleDates(together, findings);
    await linkNotes(together, findings.pause);
    await linkIdentities(together, list, findings.pause);
    for (const zip of zips) await this.guard(zip, () => this.readZip(zip));
  }

  private guard(file: SourceFile, read: () => Promise<void>): Promise<void> {
    return file.picked ? this.asWhole(file.label, read) : attempt(this.findings, file.label, read);
  }
}

/** Reads every note in the chosen files. Rejects only when `pause` does. */
export async function readImport(chosen: SourceFile[], options: ReadOptions): Promise<Findings> {
  const importer = new Importer(options);
  const wanted = chosen.filter((file) => importer.isWanted(file));
  const loose = wanted.filter((file) => !namedAsZip(file));
  await importer.asWhole('The chosen files', () => importer.readSet(loose));
  for (const zip of wanted.filter(namedAsZip)) {
    await importer.asWhole(zip.label, () => importer.readZip(zip));
  }
  return importer.findings;
}
