import { notify, report } from '../../../state/notices';
import { storedBackupState, reminderIsDue } from '../../../storage/db/backup-state';
import type { Store } from '../../../storage/db/store';
import { readTotals } from '../../../storage/notes/totals';
import { sweepScratchFiles } from '../files/scratch-file';
import { needsBackup } from './backup-due';

const loadBackup = () => import(/* webpackChunkName: "backup" */ './back-up');
// With an opener, the page can come up without the extension APIs, which a backup needs.
const openOptions = () => window.open('options.html#backup', '_blank', 'noopener');

async function explainCancellation(store: Store): Promise<void> {
  let first = false;
  await storedBackupState.update(store, ({ failure, ...state }) => {
    first = Boolean(failure?.cancelled && !failure.explained);
    return { ...state, failure: failure && { ...failure, explained: true } };
  });
  if (!first) return;
  notify({
    topic: 'backup',
    message:
      'The backup was cancelled, so backups wait until you make one in Options. If the browser ' +
      'asked where to save it, turn off “Ask where to save each file” in its settings.',
    lasting: true,
    action: { label: 'Backup options', run: openOptions },
  });
}

async function showFailure(store: Store): Promise<void> {
  const { enabled, failure } = await storedBackupState.read(store);
  if (!enabled || !failure) return;
  if (failure.cancelled) return failure.explained ? undefined : explainCancellation(store);
  notify({
    topic: 'backup',
    message: `The last backup failed. ${failure.cause} Your notes are safe in this browser.`,
    error: true,
    action: { label: 'Backup options', run: openOptions },
  });
}

async function remind(store: Store, count: number): Promise<void> {
  let first = false;
  await storedBackupState.update(store, (state) => {
    first = reminderIsDue(state, count);
    return { ...state, reminded: true };
  });
  if (!first) return;
  notify({
    topic: 'backup',
    message: 'Your notes have no backup, and removing Flyleaf would erase them.',
    lasting: true,
    action: { label: 'Set up a backup', run: openOptions },
  });
}

/** For a notebook page to call once, idle and visible. Mostly it reads a few values and is done. */
export async function checkBackups(store: Store): Promise<void> {
  // What stays only takes room, and the next tab tries again.
  sweepScratchFiles().catch(console.warn);
  try {
    const [state, totals] = await Promise.all([storedBackupState.read(store), readTotals(store)]);
    if (reminderIsDue(state, totals.count)) return await remind(store, totals.count);
    if (await needsBackup(store)) await (await loadBackup()).backUpIfDue(store);
    if (state.enabled) await showFailure(store);
  } catch (error) {
    report('The backup could not run')(error);
  }
}
