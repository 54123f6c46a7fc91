import { isEncryptedName, plainFormat } from './file-format';
import type { FolderListing } from './folder';
import { KEY_FILE } from './key-file';

export const OWN_FOLDER = 'Flyleaf';

/** The top of a drive, as providers give it: pCloud `/`, Box and Jianguoyun `/dav/`. */
const DRIVE_ROOT = /^\/((web)?dav\/)?$/i;
/** What file managers and an interrupted Connect leave in a folder that is otherwise empty. */
const LITTER = /^(\..*|thumbs\.db|desktop\.ini|flyleaf\.\w+\.tmp)$/i;

export const isNoteFile = (name: string) => isEncryptedName(name) || plainFormat.isRecord(name);

/** Whether thousands of files would be unwelcome here, so that they belong in a folder inside. */
export function needsOwnFolder(url: string, { files, folders }: FolderListing): boolean {
  // Other devices sync here already, whatever else it holds.
  if (files.some(({ name }) => name === KEY_FILE || isNoteFile(name))) return false;
  const { pathname } = new URL(url);
  if (pathname.toLowerCase().endsWith(`/${OWN_FOLDER.toLowerCase()}/`)) return false;
  const names = [...files.map(({ name }) => name), ...folders];
  return DRIVE_ROOT.test(pathname) || names.some((name) => !LITTER.test(name));
}
