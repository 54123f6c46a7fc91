import {
  deleteSavedFile,
  download,
  DownloadCancelled,
  savedFiles,
} from '../../../browser/downloads';
import { hasAccess, type Access } from '../../../browser/permissions';
import { causeOf } from '../../../base/errors';
import { storedBackupState, type BackupState } from '../../../storage/db/backup-state';
import { foldEdits } from '../../../storage/edits/change-notes';
import type { Store } from '../../../storage/db/store';
import { readTotals } from '../../../storage/notes/totals';
import { needsBackup } from './backup-due';
import { missingInWords } from './export-words';
import { BACKUP_PREFIX, oldBackups } from './old-backups';

export const DOWNLOADS: Access = { permissions: ['downloads'] };
export const BACKUP_FOLDER = 'Flyleaf backups';
const MOST_UNFINISHED = 5;
const TABS_CLOSED =
  'Each tab was closed before it could finish. Press “Back up now” in Options, and leave it open.';

async function writeBackup(store: Store): Promise<Partial<BackupState>> {
  if (!(await hasAccess(DOWNLOADS))) {
    throw new Error('Flyleaf no longer has permission to save downloads. Allow it in Options.');
  }
  const { packNotebook } = await import(/* webpackChunkName: "export-zip" */ './export-all');
  await foldEdits(store);
  // Read first, so that an edit made during the backup counts as a change since.
  const { serial } = await readTotals(store);
  const { name, zip, gaps, missing, discard } = await packNotebook(store, BACKUP_PREFIX);
  await download(`${BACKUP_FOLDER}/${name}`, zip).finally(discard);
  // An older backup may be the last one that has what this one lacks.
  const lost = [...gaps, ...missingInWords(missing.filter(({ unreadable }) => unreadable))];
  if (lost.length > 0) throw new Error(`It is incomplete. ${lost.join(' ')}`);
  const { since = store.now() } = await storedBackupState.read(store);
  for (const file of oldBackups(await savedFiles(BACKUP_PREFIX, since)))
    await deleteSavedFile(file);
  // A picture that is not on this device is no failure: trying again would not bring it.
  const [words] = missingInWords(missing);
  const lacks = words ? { files: missing.flatMap(({ file }) => file ?? []), words } : undefined;
  return { last: { time: store.now(), serial, lacks }, failure: undefined };
}

async function attemptBackup(store: Store): Promise<void> {
  const failure = (cause: string, more = {}) => ({
    failure: { time: store.now(), cause, ...more },
  });
  // A tab that is closed midway can record nothing, so each attempt is counted in advance.
  await storedBackupState.update(store, ({ unfinished = 0, ...state }) => ({
    ...state,
    unfinished: unfinished + 1,
    ...(unfinished >= MOST_UNFINISHED && failure(TABS_CLOSED)),
  }));
  const outcome = await writeBackup(store).catch((error) =>
    failure(causeOf(error), { cancelled: error instanceof DownloadCancelled }),
  );
  await storedBackupState.update(store, (state) => ({ ...state, ...outcome, unfinished: 0 }));
}

// One tab backs up at a time. How it went is in `storedBackupState` afterwards.
const LOCK = 'flyleaf-backup';

export async function backUpNow(store: Store): Promise<void> {
  await navigator.locks.request(LOCK, () => attemptBackup(store));
}

export async function backUpIfDue(store: Store): Promise<void> {
  await navigator.locks.request(LOCK, { ifAvailable: true }, async (held) => {
    if (held && (await needsBackup(store))) await attemptBackup(store);
  });
}
