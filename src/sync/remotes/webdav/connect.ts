import { base32, sha256 } from '../../../base/digest';
import type { ServerConnection, ServerFile } from '../../../storage/sync-state/server';
import { isNoteFile, needsOwnFolder, OWN_FOLDER } from './choose-folder';
import { ServerError } from './protocol/failures';
import { isEncryptedName, plainFormat } from './file-format';
import { Folder, temporaryName } from './folder';
import { checkForm, passwordCarriesOver, type ServerForm } from './form';
import type { Account, Network } from './protocol/http';
import {
  createFolderKey,
  offerKeyFile,
  readKeyFile,
  unlockKeyFile,
  unlockWithKeys,
  type FolderKey,
} from './key-file';
import type { FolderFound } from './messages';

const PROBE_LIMIT_BYTES = 64 * 1024;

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
  const { url: typedUrl, user, passphrase, stopEncrypting } = checkForm(form);
  const password =
    form.password || (saved && passwordCarriesOver(saved, form) ? saved.password : '');
  const typed = { url: typedUrl, user, password };
  const { url, folder, files, isNew = false } = await openFolder(typed, network, saved);

  const keepsKeys = saved?.keys && !passphrase && !stopEncrypting;
  const source = keepsKeys ? fromSavedKeys(saved, url) : fromPassphrase(passphrase);
  const keyFile = await readKeyFile(folder);
  const key =
    keyFile === undefined
      ? await setUp(folder, files, source)
      : await join(folder, keyFile, source);
  const id = `server.${base32(await sha256(url, '\n', key.keyFile)).slice(0, 12)}`;
  const found = {
    isNew,
    notes: countNotes(files),
    ...(url !== typedUrl && { inside: OWN_FOLDER }),
  };
  return { format: 1, id, url, user, password, ...key, found };
}

/** A note may have several files, which share the second part of their names. */
function countNotes(files: ServerFile[]): number {
  const records = files.filter(({ name }) => isNoteFile(name));
  return new Set(records.map(({ name }) => name.split('.')[1])).size;
}

/** Lists the folder that the notes go in: the typed one, or one of our own inside it. */
async function openFolder(typed: Account, network: Network, saved?: ServerConnection) {
  async function open(url: string) {
    const folder = new Folder({ ...typed, url }, network);
    return { url, folder, ...(await folder.open()) };
  }
  const top = await open(typed.url).catch(hintAtCertificates);
  const stays = top.url === saved?.url || top.isNew || !needsOwnFolder(top.url, top);
  return stays ? top : open(`${top.url}${OWN_FOLDER}/`);
}

/** A server that misses a client certificate breaks off the handshake, or answers 400 as nginx. */
function hintAtCertificates(cause: unknown): never {
  const mayWantOne =
    cause instanceof ServerError &&
    (cause.status === 400 || (cause.reason === 'unreachable' && !cause.status));
  if (!mayWantOne) throw cause;
  const hint = 'Flyleaf cannot use a server that asks for a client certificate.';
  throw new ServerError(cause.reason, { status: cause.status, cause, hint });
}

async function setUp(folder: Folder, files: ServerFile[], source: KeySource): Promise<FolderKey> {
  const ours = await source.create(files);
  await tryStoring(folder);
  const stored = await offerKeyFile(folder, ours.keyFile);
  // Otherwise another device was quicker.
  return stored === ours.keyFile ? ours : source.unlock(stored);
}

async function join(folder: Folder, keyFile: string, source: KeySource): Promise<FolderKey> {
  const key = await source.unlock(keyFile);
  await tryStoring(folder);
  return key;
}

/** Only writing shows a full or read-only folder, and only reading back one that gives nothing out. */
async function tryStoring(folder: Folder): Promise<void> {
  const probe = temporaryName();
  await folder.put(probe, new TextEncoder().encode('Flyleaf tests whether it may write here.\n'));
  try {
    if (!(await folder.get(probe, PROBE_LIMIT_BYTES))) throw new ServerError('withheld');
  } finally {
    await folder.delete(probe);
  }
}
