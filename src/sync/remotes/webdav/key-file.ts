import * as v from 'valibot';
import { base64, fromBase64, type Bytes } from '../../../base/digest';
import { failedBecause, ServerError } from './protocol/failures';
import type { Folder } from './folder';
import { deriveKeys, hmac, type Keys } from './keys';

/** Says whether and how a folder is encrypted. Plain folders have one too, so no two can mix. */
export const KEY_FILE = 'flyleaf.json';

const FORMAT = 1;
const ITERATIONS = 600_000;
const KEY_FILE_LIMIT_BYTES = 64 * 1024;

const Versioned = v.object({ flyleaf: v.pipe(v.number(), v.integer(), v.minValue(FORMAT)) });

const KeyFile = v.object({
  encryption: v.nullable(
    v.object({
      kdf: v.literal('PBKDF2-SHA-256'),
      // Bounded, so that a changed file can neither weaken the key nor hang the worker.
      iterations: v.pipe(v.number(), v.integer(), v.minValue(ITERATIONS), v.maxValue(10_000_000)),
      salt: v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]{22}$/)),
      check: v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]{43}$/)),
    }),
  ),
});

/** A folder's key file as text, with the keys that its passphrase gives. */
export interface FolderKey {
  keyFile: string;
  keys?: Keys;
}

const checkOf = async (keys: Keys) => base64(await hmac(keys, 'check'));

export async function createFolderKey(passphrase: string): Promise<FolderKey> {
  const write = (encryption: v.InferOutput<typeof KeyFile>['encryption']) =>
    JSON.stringify({ flyleaf: FORMAT, encryption }, null, 2) + '\n';
  if (!passphrase) return { keyFile: write(null) };
  const salt = crypto.getRandomValues(new Uint8Array(16));
  const keys = await deriveKeys(passphrase, salt, ITERATIONS);
  const check = await checkOf(keys);
  return {
    keyFile: write({ kdf: 'PBKDF2-SHA-256', iterations: ITERATIONS, salt: base64(salt), check }),
    keys,
  };
}

export async function unlockKeyFile(keyFile: string, passphrase: string): Promise<FolderKey> {
  const encryption = encryptionOf(keyFile);
  if (!encryption) {
    if (passphrase) throw new ServerError('not-encrypted');
    return { keyFile };
  }
  if (!passphrase) throw new ServerError('needs-passphrase');
  const keys = await deriveKeys(passphrase, fromBase64(encryption.salt)!, encryption.iterations);
  if ((await checkOf(keys)) !== encryption.check) throw new ServerError('wrong-passphrase');
  return { keyFile, keys };
}

/** Opens a key file with the keys that this device has, in place of their passphrase. */
export function unlockWithKeys(keyFile: string, saved: FolderKey): FolderKey {
  if (!encryptionOf(keyFile)) throw new ServerError('would-not-encrypt');
  if (!isSameKey(saved.keyFile, keyFile)) throw new ServerError('needs-passphrase');
  return { keyFile, keys: saved.keys };
}

const isSameKey = (ours: string, theirs: string) =>
  JSON.stringify(encryptionOf(ours)) === JSON.stringify(encryptionOf(theirs));

/** Throws unless the two key files lead to the same keys. */
export function expectSameKey(ours: string, theirs: string): void {
  if (!isSameKey(ours, theirs)) throw new ServerError('key-changed');
}

export async function readKeyFile(folder: Folder): Promise<string | undefined> {
  let bytes: Bytes | undefined;
  try {
    bytes = await folder.get(KEY_FILE, KEY_FILE_LIMIT_BYTES);
  } catch (cause) {
    throw failedBecause(cause, 'oversize') ? new ServerError('key-damaged', { cause }) : cause;
  }
  return bytes && new TextDecoder().decode(bytes);
}

/** Offers a key file to a folder that has none, and returns the one that the folder ends up with. */
export async function offerKeyFile(folder: Folder, keyFile: string): Promise<string> {
  await folder.putUnlessPresent(KEY_FILE, new TextEncoder().encode(keyFile));
  const stored = await readKeyFile(folder);
  if (stored !== undefined) return stored;
  const isListed = (await folder.list())?.files.some(({ name }) => name === KEY_FILE);
  // Otherwise another device's file has the name reserved, and is not in place yet.
  throw new ServerError(isListed ? 'withheld' : 'busy');
}

function encryptionOf(keyFile: string) {
  try {
    const json: unknown = JSON.parse(keyFile);
    if (v.parse(Versioned, json).flyleaf === FORMAT) return v.parse(KeyFile, json).encryption;
  } catch (cause) {
    throw new ServerError('key-damaged', { cause });
  }
  throw new ServerError('newer-format');
}
