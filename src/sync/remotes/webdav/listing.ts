import { base32, sha256 } from '../../../base/digest';
import {
  serverCache,
  type ServerConnection,
  type ServerFile,
  type ServerCache,
} from '../../../storage/sync-state/server';
import type { Store } from '../../../storage/db/store';
import type { Folder } from './folder';
import { expectSameKey, KEY_FILE, offerKeyFile, readKeyFile } from './key-file';

/** Up to here a whole listing is so small that it is not worth asking first whether it changed. */
export const LONG_LISTING = 200;
/** RFC 4918 promises nothing of a folder's ETag, and Apache's misses a file changed in place. */
export const LISTING_LIFETIME_MS = 3600_000;

/**
 * The folder's files, once it is certain that the folder has this device's key. Puts back a folder
 * or a key file that has gone. While nothing changes, it takes one request.
 */
export async function listFiles(
  store: Store,
  connection: ServerConnection,
  folder: Folder,
): Promise<ServerFile[]> {
  const stored = await serverCache.read(store);
  const cache: ServerCache = stored?.of === connection.id ? stored : { of: connection.id };
  const { kept } = cache;
  const fresh = kept && Math.abs(store.now() - kept.at) < LISTING_LIFETIME_MS;
  if (fresh && (await folder.tag()) === cache.tag) return kept.files;

  const { tag, files } = await folder.open();
  const keyRevision = await revisionOfKey(files);
  if (!keyRevision || keyRevision !== cache.keyRevision) {
    const found = keyRevision && (await readKeyFile(folder));
    expectSameKey(connection.keyFile, found ?? (await offerKeyFile(folder, connection.keyFile)));
  }

  // Some servers give a folder an ETag that never changes.
  const tagMoves = cache.tagMoves || Boolean(tag && cache.tag && tag !== cache.tag);
  const worthKeeping = tag && tagMoves && keyRevision && files.length > LONG_LISTING;
  const next: ServerCache = {
    of: connection.id,
    keyRevision,
    tag: tag ?? cache.tag,
    tagMoves,
    kept: worthKeeping ? { at: store.now(), files } : undefined,
  };
  if (kept || next.kept || JSON.stringify(next) !== JSON.stringify(cache)) {
    await serverCache.update(store, () => next);
  }
  return files;
}

/** Without ETags, any change in the folder may have been one of the key file. */
async function revisionOfKey(files: ServerFile[]): Promise<string | undefined> {
  const keyFile = files.find(({ name }) => name === KEY_FILE);
  if (!keyFile) return undefined;
  if (keyFile.etag) return `${keyFile.size} ${keyFile.etag}`;
  const everything = files.map(({ name, size }) => `${name} ${size}`).sort();
  return base32(await sha256(everything.join('/')));
}
