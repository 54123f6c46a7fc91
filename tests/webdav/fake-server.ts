import type { Bytes } from '../../src/base/digest';
import { connect } from '../../src/sync/remotes/webdav/connect';

export interface Quirks {
  /** As rclone: no folder ETag, If-None-Match ignored, and a cut upload leaves its stump. */
  careless?: boolean;
  /** `broken` is a reverse proxy that spoils MOVE; `overwrites` ignores `Overwrite: F`. */
  move?: 'broken' | 'overwrites';
  /** The folder has an ETag that never changes. */
  stuckTag?: boolean;
  /** As Jianguoyun: a listing has at most this many files, and a Link header to the rest. */
  pageSize?: number;
  /** As IIS: without `Translate: f`, a file with an unknown extension is not found. */
  knownTypesOnly?: boolean;
  /** As old nginx: a missing folder is a 207 with a 404 inside. */
  missingAs207?: boolean;
}

export interface FakeRequest {
  method: string;
  name: string;
  depth: string | null;
  /** Where a later page of a listing starts. */
  from?: number;
}

/** An answer in place of the server's, a connection that breaks, or an upload that is cut. */
export type Fault = Response | 'offline' | 'cut' | undefined;

const answer = (status: number, body?: BodyInit) => new Response(body, { status });

const MISSING_FOLDER =
  '<d:multistatus xmlns:d="DAV:"><d:response><d:href>/notes/</d:href><d:propstat><d:prop/>' +
  '<d:status>HTTP/1.1 404 Not Found</d:status></d:propstat></d:response></d:multistatus>';

/** One WebDAV folder in memory, behind a `fetch`. */
export class FakeServer {
  readonly url = 'https://dav.test/notes/';
  readonly files = new Map<string, { bytes: Bytes; etag: number }>();
  /** Every request so far. */
  requests: FakeRequest[] = [];
  folderExists = true;
  /** Asked before each request is served. It may also throw, or hold the request up. */
  fault?: (request: FakeRequest) => Fault | Promise<Fault>;
  private changes = 0;

  constructor(readonly quirks: Quirks = {}) {}

  /** Sets the folder up or joins it. Give the result to `webdav`, with this `fetch`. */
  connect(passphrase = '') {
    const form = { url: this.url, user: 'u', password: 'p', passphrase, allowPlainHttp: false };
    return connect(form, { fetch: this.fetch, now: Date.now });
  }

  store(name: string, bytes: Bytes): void {
    this.files.set(name, { bytes, etag: ++this.changes });
  }

  erase(name: string): boolean {
    this.changes++;
    return this.files.delete(name);
  }

  empty(): void {
    for (const name of this.files.keys()) this.erase(name);
  }

  readonly fetch = async (url: string, init: RequestInit): Promise<Response> => {
    const headers = new Headers(init.headers);
    if (!url.startsWith(this.url)) throw new Error(`A request left the folder: ${url}`);
    const [path, from] = url.slice(this.url.length).split('?from=');
    const name = decodeURIComponent(path);
    const request: FakeRequest = { method: init.method!, name, depth: headers.get('Depth') };
    if (from) request.from = Number(from);
    this.requests.push(request);
    const fault = await this.fault?.(request);
    init.signal?.throwIfAborted();
    if (fault === undefined) return this.serve(request, headers, init.body as Bytes);
    if (typeof fault !== 'string') return fault;
    if (fault === 'cut' && request.method === 'PUT' && this.quirks.careless && this.folderExists) {
      const body = init.body as Bytes;
      this.store(name, body.slice(0, body.length / 2));
    }
    throw new TypeError('Failed to fetch');
  };

  /** The body of a PROPFIND answer. */
  listing(depth = '1', from = 0): string {
    const entry = (name: string, properties: string) =>
      `<d:response><d:href>/notes/${encodeURIComponent(name)}</d:href><d:propstat>` +
      `<d:prop>${properties}</d:prop><d:status>HTTP/1.1 200 OK</d:status></d:propstat></d:response>`;
    const etag = (value: number) => `<d:getetag>&quot;${value}&quot;</d:getetag>`;
    const tag = this.quirks.careless ? '' : etag(this.quirks.stuckTag ? 0 : this.changes);
    const self = entry('', `<d:resourcetype><d:collection/></d:resourcetype>${tag}`);
    const entries = from ? [] : [self];
    const page = [...this.files].slice(from, from + (this.quirks.pageSize ?? Infinity));
    for (const [name, file] of depth === '0' ? [] : page) {
      const size = `<d:getcontentlength>${file.bytes.length}</d:getcontentlength>`;
      entries.push(entry(name, size + etag(file.etag)));
    }
    return `<d:multistatus xmlns:d="DAV:">${entries.join('')}</d:multistatus>`;
  }

  private find({ depth, from = 0 }: FakeRequest): Response {
    if (!this.folderExists)
      return this.quirks.missingAs207 ? answer(207, MISSING_FOLDER) : answer(404);
    const response = answer(207, this.listing(depth!, from));
    const next = from + (this.quirks.pageSize ?? Infinity);
    if (depth === '1' && next < this.files.size) {
      response.headers.set('Link', `<${this.url}?from=${next}>; rel="next"`);
    }
    return response;
  }

  private serve(request: FakeRequest, headers: Headers, body: Bytes): Response {
    const { method, name } = request;
    if (method === 'PROPFIND') return this.find(request);
    if (method === 'MKCOL') {
      if (this.folderExists) return answer(405);
      this.folderExists = true;
      return answer(201);
    }
    if (!this.folderExists) return answer(method === 'PUT' ? 409 : 404);
    const file = this.files.get(name);
    if (method === 'PUT') {
      if (file && headers.has('If-None-Match') && !this.quirks.careless) return answer(412);
      this.store(name, body.slice());
      return answer(201);
    }
    if (!file) return answer(404);
    if (method === 'GET') {
      const isKnown = name.endsWith('.json') || headers.get('Translate') === 'f';
      return isKnown || !this.quirks.knownTypesOnly ? answer(200, file.bytes) : answer(404);
    }
    if (method === 'MOVE') {
      if (this.quirks.move === 'broken') return answer(502);
      const target = headers.get('Destination')!.slice(this.url.length);
      if (this.files.has(target) && this.quirks.move !== 'overwrites') return answer(412);
      this.store(target, file.bytes);
    }
    this.erase(name);
    return answer(204);
  }
}
