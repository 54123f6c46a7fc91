import { storedValue } from '../db/stored-value';

/**
 * The WebDAV server that this device syncs with. It lives in IndexedDB, which content scripts
 * cannot read and which neither sync nor export carries.
 */
export interface ServerConnection {
  format: 1;
  /** Stands for the folder and its key. Another password keeps it. */
  id: string;
  url: string;
  user: string;
  password: string;
  /** The text of the folder's flyleaf.json, to compare with and to put back. */
  keyFile: string;
  /** Derived from the passphrase, which is not kept. */
  keys?: { contents: CryptoKey; names: CryptoKey };
  /** It was made with Firefox's consent to sending data, and stops if that is withdrawn. */
  hasDataConsent?: true;
}

export interface ServerFile {
  name: string;
  size?: number;
  /** Changes when the file does. Absent on a server that has no ETags. */
  etag?: string;
}

/** What earlier listings showed. Only a cache: without it a pass costs more, and nothing else. */
export interface ServerCache {
  /** The id of the connection. */
  of: string;
  /** The revision of the key file when it was last found to be ours. */
  keyRevision?: string;
  /** The folder's last ETag, and whether it has ever been seen to change. */
  tag?: string;
  tagMoves?: boolean;
  /** A long listing, which holds for as long as `tag` does. */
  kept?: { at: number; files: ServerFile[] };
}

export const serverConnection = storedValue<ServerConnection | undefined>('server', undefined);
export const serverCache = storedValue<ServerCache | undefined>('server.memory', undefined);
/** The names of files that the server lists, but does not hand out. */
export const withheldFiles = storedValue<string[]>('server.withheld', []);
/** When the server last refused a login that it had accepted earlier in the same pass. */
export const lastThrottled = storedValue<number | undefined>('server.throttled', undefined);
