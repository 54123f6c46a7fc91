import { base32, type Bytes } from '../../../base/digest';
import type { ServerFile } from '../../../storage/sync-state/server';
import { failedBecause, ServerError, type Reason } from './protocol/failures';
import {
  createSend,
  type Account,
  type Answer,
  type Call,
  type Network,
  type Send,
} from './protocol/http';
import { isMissing, parseMultistatus, PROPFIND_BODY, type Resource } from './protocol/multistatus';
import { nextPage } from './protocol/next-page';

export interface FolderListing {
  /** The folder's own ETag, if it has a strong one. */
  tag?: string;
  files: ServerFile[];
  /** The names of the folders inside it. */
  folders: string[];
}

interface Page {
  url: string;
  resources: Resource[];
  link: string | null;
  bytes: number;
}

/** Room for some 200,000 files. */
const LISTING_LIMIT_BYTES = 128 * 1024 * 1024;
const MOST_PAGES = 1000;

const succeeded = ({ status }: Answer) => status >= 200 && status < 300;

/** A name for a file that is about to be moved or deleted. */
export const temporaryName = () =>
  `flyleaf.${base32(crypto.getRandomValues(new Uint8Array(10)))}.tmp`;

/** One WebDAV folder as plain file operations. Each fails with a `ServerError`. */
export class Folder {
  private readonly request: Send;

  constructor(
    private readonly account: Account,
    network: Network,
    private readonly signal?: AbortSignal,
  ) {
    this.request = createSend(account, network);
  }

  /** Every file, never just some. Undefined if the folder does not exist. */
  async list(): Promise<FolderListing | undefined> {
    const found = await this.find('1');
    if (!found) return undefined;
    const files = found.members
      .filter(({ isFolder, status = 200 }) => !isFolder && status < 300)
      // Apache marks an ETag as weak during the file's first second.
      .map(({ path, size, etag }) => ({
        name: path.at(-1)!,
        size,
        etag: etag?.replace(/^W\//, ''),
      }));
    const folders = found.members
      .filter(({ isFolder }) => isFolder)
      .map(({ path }) => path.at(-1)!);
    return { tag: strongTag(found.folder), files, folders };
  }

  /** The `tag` that a listing would have now, at the cost of a few hundred bytes. */
  async tag(): Promise<string | undefined> {
    const found = await this.find('0');
    return found && strongTag(found.folder);
  }

  /** Lists the folder, after creating it if need be. */
  async open(): Promise<FolderListing & { isNew?: true }> {
    const existing = await this.list();
    if (existing) return existing;
    // Whatever this answers, another device may have just made the folder.
    const answer = await this.send({ method: 'MKCOL' });
    const created = await this.list();
    if (created) return { ...created, isNew: true };
    throw refusal(answer, answer.status === 409 ? 'no-parent' : 'not-webdav');
  }

  /** Undefined if the file is gone. */
  async get(name: string, limit: number): Promise<Bytes | undefined> {
    // Without this header, IIS answers 404 for a file whose extension it does not know.
    const answer = await this.send({ method: 'GET', name, limit, headers: { Translate: 'f' } });
    if (answer.status === 404 || answer.status === 410) return undefined;
    if (answer.status !== 200) throw refusal(answer, 'server-error');
    return answer.body;
  }

  async put(name: string, body: Bytes): Promise<void> {
    const answer = await this.upload(name, body);
    if (succeeded(answer)) return;
    throw refusal(answer, [404, 409].includes(answer.status) ? 'takes-no-files' : 'not-stored');
  }

  /**
   * Stores the file unless one of that name exists; only reading it back tells which happened.
   * It moves a finished upload into place, because rclone ignores If-None-Match and keeps the stump
   * of a cut upload. MOVE often fails behind a reverse proxy, and then a conditional PUT must do.
   */
  async putUnlessPresent(name: string, body: Bytes): Promise<void> {
    const temporary = temporaryName();
    await this.put(temporary, body);
    const headers = { Destination: this.account.url + name, Overwrite: 'F' };
    const moved = await this.send({ method: 'MOVE', name: temporary, headers }).catch((error) => {
      if (!failedBecause(error, 'redirected')) throw error;
    });
    if (moved && succeeded(moved)) return;
    await this.delete(temporary);
    if (moved && isTaken(moved)) return;
    const answer = await this.upload(name, body, { 'If-None-Match': '*' });
    if (!succeeded(answer) && !isTaken(answer)) throw refusal(answer, 'not-stored');
  }

  async delete(name: string): Promise<void> {
    const answer = await this.send({ method: 'DELETE', name });
    if (!succeeded(answer) && answer.status !== 404) throw refusal(answer, 'server-error');
  }

  private send(call: Call) {
    return this.request({ ...call, signal: this.signal });
  }

  private upload(name: string, body: Bytes, condition?: Call['headers']) {
    const headers = { 'Content-Type': 'application/octet-stream', ...condition };
    return this.send({ method: 'PUT', name, body, headers });
  }

  private async find(depth: '0' | '1') {
    const first = await this.readPage(depth);
    if (!first) return undefined;
    // The folder is known by its depth, since a proxy may serve it under another path.
    const top = first.resources.reduce((least, { path }) => Math.min(least, path.length), Infinity);
    const [folder, ...others] = first.resources.filter(({ path }) => path.length === top);
    if (!folder || others.length > 0) throw new ServerError('bad-listing');
    if (isMissing(folder)) return undefined;
    if (!folder.isFolder) throw new ServerError('not-webdav');
    const resources = depth === '0' ? [] : await this.withLaterPages(first);
    const members = resources.filter(({ path }) => path.length === top + 1);
    // Pages overlap when a file is added between two of them.
    return { folder, members: [...new Map(members.map((it) => [it.path.at(-1), it])).values()] };
  }

  /** Jianguoyun lists 750 entries at a time. */
  private async withLaterPages(first: Page): Promise<Resource[]> {
    const pages = [first];
    let bytes = first.bytes;
    for (let url = nextPage(first.url, first.link); url;) {
      if (pages.some((page) => page.url === url)) throw new ServerError('bad-listing');
      const page = await this.readPage('1', url);
      if (!page) throw new ServerError('bad-listing');
      bytes += page.bytes;
      if (pages.push(page) > MOST_PAGES || bytes > LISTING_LIMIT_BYTES) {
        throw new ServerError('oversize');
      }
      url = nextPage(page.url, page.link);
    }
    return pages.flatMap(({ resources }) => resources);
  }

  private async readPage(depth: '0' | '1', url = this.account.url): Promise<Page | undefined> {
    const answer = await this.send({
      method: 'PROPFIND',
      page: url,
      headers: { Depth: depth, 'Content-Type': 'application/xml; charset=utf-8' },
      body: PROPFIND_BODY,
      limit: LISTING_LIMIT_BYTES,
    });
    if (answer.status === 404) return undefined;
    if (answer.status !== 207) throw refusal(answer, 'not-webdav');
    const resources = parseMultistatus(new TextDecoder().decode(answer.body));
    // A server that caps its listings says so with a status inside an otherwise good answer.
    if (resources.some(({ status = 200 }) => status >= 500)) throw new ServerError('bad-listing');
    return { url, resources, link: answer.headers.get('Link'), bytes: answer.body.length };
  }
}

const isTaken = ({ status }: Answer) => status === 412 || status === 423;

/** A weak one may not move at the next change: Apache's is weak for a second after the last. */
function strongTag({ etag }: Resource) {
  return etag?.startsWith('W/') ? undefined : etag;
}

function refusal({ status }: Answer, otherwise: Reason): ServerError {
  if (status === 403) return new ServerError('forbidden', { status });
  if (status === 423) return new ServerError('busy', { status });
  if (status === 502 || status === 504) return new ServerError('unreachable', { status });
  return new ServerError(status >= 500 && status !== 501 ? 'server-error' : otherwise, { status });
}
