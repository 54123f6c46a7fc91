import { base64, joinBytes, type Bytes } from '../../../../base/digest';
import { ServerError, type Reason } from './failures';

export interface Account {
  /** The folder, ending in a slash. */
  url: string;
  user: string;
  password: string;
}

export interface Network {
  fetch(url: string, init: RequestInit): Promise<Response>;
  now(): number;
}

export interface Call {
  method: 'PROPFIND' | 'GET' | 'PUT' | 'DELETE' | 'MKCOL' | 'MOVE';
  /** A file in the folder; the folder itself if absent. */
  name?: string;
  /** In place of the folder's address: a later page of its listing, from `nextPage`. */
  page?: string;
  headers?: Record<string, string>;
  body?: Bytes | string;
  /** The most bytes to accept of a successful answer. Without it the body is dropped. */
  limit?: number;
  signal?: AbortSignal;
}

export interface Answer {
  status: number;
  headers: Headers;
  body: Bytes;
}

export type Send = (call: Call) => Promise<Answer>;

/**
 * How long a server may stay silent: above the 25 s by which Nextcloud may delay a login, below the
 * 30 s that end a worker in Chromium.
 */
const PATIENCE_MS = 28_000;
/** An upload shows no progress, so it gets the time that 160 kbit/s would need. */
const SLOWEST_UPLOAD_BYTES_PER_MS = 20;
const LONGEST_RETRY_AFTER_MS = 24 * 3600_000;

/** Statuses that mean the same whatever was asked. The others are left to the caller. */
const FAILURES: Record<number, Reason> = {
  401: 'wrong-password',
  408: 'timed-out',
  413: 'too-large',
  429: 'busy',
  503: 'busy',
  507: 'no-room',
};

/** Requests to one folder, with no cookies, no cache and no redirects. */
export function createSend(account: Account, network: Network): Send {
  const login = loginHeader(account);

  return async ({ method, name = '', page, headers, body, limit, signal }) => {
    signal?.throwIfAborted();
    const watchdog = createWatchdog();
    watchdog.allow(PATIENCE_MS + (body?.length ?? 0) / SLOWEST_UPLOAD_BYTES_PER_MS);
    try {
      const response = await network.fetch(page ?? account.url + name, {
        method,
        headers: { ...login, ...headers },
        body,
        // This also keeps the browser's own login prompt from answering a 401.
        credentials: 'omit',
        redirect: 'manual',
        cache: 'no-store',
        referrerPolicy: 'no-referrer',
        signal: AbortSignal.any(signal ? [signal, watchdog.signal] : [watchdog.signal]),
      });
      const failure = failureOf(method, response, network.now());
      if (failure) throw failure;
      const wanted = response.ok ? limit : undefined;
      const bytes = await readBody(response, wanted, () => watchdog.allow(PATIENCE_MS));
      return { status: response.status, headers: response.headers, body: bytes };
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof ServerError) throw cause;
      throw new ServerError(watchdog.signal.aborted ? 'timed-out' : 'unreachable', { cause });
    } finally {
      watchdog.end();
    }
  };
}

function loginHeader({ user, password }: Account): Record<string, string> {
  if (!user && !password) return {};
  const digits = base64(new TextEncoder().encode(`${user}:${password}`));
  return { Authorization: `Basic ${digits.padEnd(Math.ceil(digits.length / 4) * 4, '=')}` };
}

function createWatchdog() {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    signal: controller.signal,
    allow(ms: number) {
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), ms);
    },
    /** Also lets go of an answer that was not read to its end. */
    end() {
      clearTimeout(timer);
      controller.abort();
    },
  };
}

function failureOf(
  method: Call['method'],
  response: Response,
  now: number,
): ServerError | undefined {
  const { type, status, headers } = response;
  if (type === 'opaqueredirect' || (status >= 300 && status < 400)) {
    // A browser hides where a redirect leads, so it could only be followed blindly. A GET comes
    // after a listing that was not redirected, so the address itself is right.
    return new ServerError(method === 'GET' ? 'download-redirected' : 'redirected');
  }
  const challenge = headers.get('WWW-Authenticate');
  if (status === 401 && challenge && !/\bbasic\b/i.test(challenge)) {
    return new ServerError('login-method');
  }
  const retryAfterMs = status >= 400 ? readRetryAfter(headers, now) : undefined;
  const reason = FAILURES[status] ?? (retryAfterMs === undefined ? undefined : 'busy');
  return reason && new ServerError(reason, { status, retryAfterMs });
}

/** Seconds or a date. A date counts from the server's own clock, since ours may be off. */
function readRetryAfter(headers: Headers, now: number): number | undefined {
  const value = headers.get('Retry-After')?.trim() ?? '';
  const serverNow = Date.parse(headers.get('Date') ?? '') || now;
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - serverNow;
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(ms, 0), LONGEST_RETRY_AFTER_MS);
}

/** A short unwanted body is still read to its end, which keeps the connection for the next call. */
async function readBody(response: Response, limit: number | undefined, onData: () => void) {
  const reader = response.body?.getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    onData();
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    if (limit === undefined) {
      if (size > 64 * 1024) break;
    } else if (size > limit) throw new ServerError('oversize');
    else parts.push(value);
  }
  return joinBytes(parts);
}
