import type { Store } from '../../../storage/db/store';
import { withheldFiles, type ServerFile } from '../../../storage/sync-state/server';
import { ServerError } from './protocol/failures';
import type { Folder, FolderListing } from './folder';

export const ASK_AGAIN_MS = 30 * 60_000;
/** Beyond this the server is at fault rather than a file, and asking for each is a waste. */
export const MOST_WITHHELD = 50;

/**
 * Files that a server lists, yet answers with 404. Mostly a 404 means that another device has just
 * replaced the file, and only a later listing tells the two apart.
 */
export class Withheld {
  private names = new Set<string>();
  private laterListing?: Promise<FolderListing | undefined>;

  constructor(private readonly store: Store) {}

  /** Begins a pass, and forgets the files that have gone since the last. */
  async load(files: ServerFile[]): Promise<void> {
    const stored = new Set(await withheldFiles.read(this.store));
    this.names = new Set(files.map(({ name }) => name).filter((name) => stored.has(name)));
    if (this.names.size < stored.size) await this.save();
  }

  /** The engine reads a file again only when its revision changes, so this one moves with time. */
  revisionOf({ name, etag }: ServerFile): string | undefined {
    return this.names.has(name) ? `withheld ${Math.floor(this.store.now() / ASK_AGAIN_MS)}` : etag;
  }

  /** For a file that was not found: whether the folder still lists it. */
  async confirm(name: string, folder: Folder): Promise<boolean> {
    if (this.names.has(name)) return true;
    // A listing that is under way may be older than the file's removal, so it can only say no.
    if (this.laterListing && !(await this.isListed(name, folder))) return false;
    if (!(await this.isListed(name, folder))) return false;
    if (this.names.size >= MOST_WITHHELD) throw new ServerError('withheld');
    this.names.add(name);
    await this.save();
    return true;
  }

  async arrived(name: string): Promise<void> {
    if (this.names.delete(name)) await this.save();
  }

  private async isListed(name: string, folder: Folder): Promise<boolean> {
    this.laterListing ??= folder.list().finally(() => (this.laterListing = undefined));
    return (await this.laterListing)?.files.some((file) => file.name === name) === true;
  }

  private save() {
    return withheldFiles.update(this.store, () => [...this.names]);
  }
}
