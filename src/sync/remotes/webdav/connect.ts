import { base32, sha256 } from '../../../base/digest';
import type { ServerConnection, ServerFile } from '../../../storage/sync-state/server';
import { ServerError } from './failures';
import { isEncryptedName, plainFormat } from './file-format';
import { Folder, temporaryName } from './folder';
import { checkForm, passwordCarriesOver, type ServerForm } from './form';
import type { Network } from './http';
import {
  createFolderKey,
  offerKeyFile,
  readKeyFile,
  unlockKeyFile,
  unlockWithKeys,
  type FolderKey,
} from './key-file';
import type { FolderFound } from './messages';

/** Where the folder's key comes from: a typed passphrase, the lack of one, or the saved keys. */
interface KeySource {
  /** A key for a folder that has no key file, and holds these files. */
  create(files: ServerFile[]): Promise<FolderKey>;
  unlock(keyFile: string): Promise<FolderKey>;
}

const hasEncrypted = (files: ServerFile[]) => files.some(({ name }) => isEncryptedName(name));
const hasPlain = (files: ServerFile[]) => files.some(({ name }) => plainFormat.isRecord(name));

function fromPassphrase(passphrase: string): KeySource {
  return {
    async create(files) {
      // A new key would leave the notes that are there out of reach.
      if (hasEncrypted(files)) throw new ServerError('key-missing');
      if (passphrase && hasPlain(files)) throw new ServerError('not-encrypted');
      return createFolderKey(passphrase);
    },
    unlock: (keyFile) => unlockKeyFile(keyFile, passphrase),
  };
}

/** A new folder gets a copy of the old key file, so the same passphrase opens it elsewhere. */
function fromSavedKeys(saved: ServerConnection, url: string): KeySource {
  return {
    async create(files) {
      if (hasEncrypted(files) && url !== saved.url) throw new ServerError('key-missing');
      if (hasPlain(files)) throw new ServerError('would-not-encrypt');
      return { keyFile: saved.keyFile, keys: saved.keys };
    },
    unlock: async (keyFile) => unlockWithKeys(keyFile, saved),
  };
}

/**
 * Tests the server, then joins the folder or sets it up. A wrong passphrase writes nothing.
 * Options cannot show the secrets of the `saved` connection, so an empty field means "as before".
 */
export async function connect(
  form: ServerForm,
  network: Network,
  saved?: ServerConnection,
): Promise<ServerConnection & { found: FolderFound }> {
  const { url, user, passphrase, stopEncrypting } = checkForm(form);
  const password =
    form.password || (saved && passwordCarriesOver(saved, form) ? saved.password : '');
  const keepsKeys = saved?.keys && !passphrase && !stopEncrypting;
  const source = keepsKeys ? fromSavedKeys(saved, url) : fromPassphrase(passphrase);

  const folder = new Folder({ url, user, password }, network);
  const { files, isNew = false } = await folder.open();
  const keyFile = await readKeyFile(folder);
  const key =
    keyFile === undefined
      ? await setUp(folder, files, source)
      : await join(folder, keyFile, source);
  const id = `server.${base32(await sha256(url, '\n', key.keyFile)).slice(0, 12)}`;
  return { format: 1, id, url, user, password, ...key, found: { isNew, notes: countNotes(files) } };
}

/** A note may have several files, which share the second part of their names. */
function countNotes(files: ServerFile[]): number {
  const records = files.filter(({ name }) => isEncryptedName(name) || plainFormat.isRecord(name));
  return new Set(records.map(({ name }) => name.split('.')[1])).size;
}

async function setUp(folder: Folder, files: ServerFile[], source: KeySource): Promise<FolderKey> {
  const ours = await source.create(files);
  const stored = await offerKeyFile(folder, ours.keyFile);
  // Otherwise another device was quicker.
  return stored === ours.keyFile ? ours : source.unlock(stored);
}

async function join(folder: Folder, keyFile: string, source: KeySource): Promise<FolderKey> {
  const key = await source.unlock(keyFile);
  // Only writing shows a full or read-only folder.
  const probe = temporaryName();
  await folder.put(probe, new TextEncoder().encode('Flyleaf tests whether it may write here.\n'));
  await folder.delete(probe);
  return key;
}
