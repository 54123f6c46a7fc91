import { base32, sha256 } from '../../../base/digest';
import type { ServerConnection, ServerFile } from '../../../storage/sync-state/server';
import { ServerError } from './failures';
import { isEncryptedName, plainFormat } from './file-format';
import { Folder, temporaryName } from './folder';
import { checkForm, type ServerForm } from './form';
import type { Network } from './http';
import {
  createFolderKey,
  offerKeyFile,
  readKeyFile,
  unlockKeyFile,
  type FolderKey,
} from './key-file';

/** Tests the server, then joins the folder or sets it up. A wrong passphrase writes nothing. */
export async function connect(form: ServerForm, network: Network): Promise<ServerConnection> {
  const { url, user, password, passphrase } = checkForm(form);
  const folder = new Folder({ url, user, password }, network);
  const { files } = await folder.open();
  const keyFile = await readKeyFile(folder);
  const key =
    keyFile === undefined
      ? await setUp(folder, files, passphrase)
      : await join(folder, keyFile, passphrase);
  const id = `server.${base32(await sha256(url, '\n', key.keyFile)).slice(0, 12)}`;
  return { format: 1, id, url, user, password, ...key };
}

async function setUp(folder: Folder, files: ServerFile[], passphrase: string): Promise<FolderKey> {
  // A new key would leave the notes that are there out of reach.
  if (files.some(({ name }) => isEncryptedName(name))) throw new ServerError('key-missing');
  if (passphrase && files.some(({ name }) => plainFormat.isRecord(name))) {
    throw new ServerError('not-encrypted');
  }
  const ours = await createFolderKey(passphrase);
  const stored = await offerKeyFile(folder, ours.keyFile);
  // Otherwise another device was quicker.
  return stored === ours.keyFile ? ours : unlockKeyFile(stored, passphrase);
}

async function join(folder: Folder, keyFile: string, passphrase: string): Promise<FolderKey> {
  const key = await unlockKeyFile(keyFile, passphrase);
  // Only writing shows a full or read-only folder.
  const probe = temporaryName();
  await folder.put(probe, new TextEncoder().encode('Flyleaf tests whether it may write here.\n'));
  await folder.delete(probe);
  return key;
}
