import type { Bytes } from '../../../base/digest';
import { MOST_BYTES } from '../../../notes/pictures/inspect';
import type { ServerFile } from '../../../storage/sync-state/server';
import type { PictureShelf } from '../../pictures/shelf';
import { PICTURE_PREFIX, type PictureFormat } from './picture-format';
import type { Folder } from './folder';
import { failedBecause, type Reason } from './protocol/failures';
import type { Throttle } from './protocol/throttle';

const FLAG_TEXT = 'A device could not use this picture. One that has it will check the file.\n';

const flagOf = (name: string) => `${name}.bad`;

/** Gives `value` for a failure of this kind, which says nothing of the next request. */
function insteadOf<Value>(reason: Reason, value: Value) {
  return (error: unknown) => {
    if (!failedBecause(error, reason)) throw error;
    return value;
  };
}

/** The pictures in a WebDAV folder: one file each, beside the notes, so that one listing shows both. */
export class FolderShelf implements PictureShelf {
  private listed = new Map<string, ServerFile>();
  /** A disguised name takes an HMAC, and every pass asks for all of them. */
  private readonly names = new Map<string, Promise<string>>();

  constructor(
    private readonly format: PictureFormat,
    private readonly folder: (signal: AbortSignal) => Folder,
    private readonly throttle: Throttle,
  ) {}

  beginPass(files: ServerFile[]): void {
    const ours = files.filter(({ name }) => name.startsWith(PICTURE_PREFIX));
    this.listed = new Map(ours.map((file) => [file.name, file]));
  }

  async find(file: string) {
    const name = await this.nameOf(file);
    const found = this.listed.get(name);
    const copy = found && {
      size: found.size && found.size - this.format.overhead,
      revision: `${found.size} ${found.etag}`,
    };
    return { copy, flagged: this.listed.has(flagOf(name)) };
  }

  async read(file: string, signal: AbortSignal) {
    const name = await this.nameOf(file);
    const limit = MOST_BYTES + this.format.overhead;
    const contents = await this.throttle.run(() =>
      this.folder(signal).get(name, limit).catch(insteadOf('oversize', undefined)),
    );
    return contents && this.format.unpack(name, contents);
  }

  async write(file: string, bytes: Bytes, signal: AbortSignal) {
    const name = await this.nameOf(file);
    const contents = await this.format.pack(name, bytes);
    return this.throttle.run(() =>
      this.folder(signal)
        .put(name, contents)
        .then(() => 'written' as const, insteadOf('too-large', 'too-large' as const)),
    );
  }

  async setFlag(file: string, flagged: boolean, signal: AbortSignal) {
    const [name, folder] = [flagOf(await this.nameOf(file)), this.folder(signal)];
    await this.throttle.run(() =>
      flagged ? folder.put(name, new TextEncoder().encode(FLAG_TEXT)) : folder.delete(name),
    );
  }

  private nameOf(file: string): Promise<string> {
    const name = this.names.get(file) ?? this.format.nameOf(file);
    this.names.set(file, name);
    return name;
  }
}
