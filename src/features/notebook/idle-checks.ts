import { readHiddenFlag } from '../../browser/hidden-flag';
import { send } from '../../browser/messages';
import { tabOpened } from '../../browser/sync-messages';
import { watchForDamage } from '../../state/damage';
import { readCache } from '../../state/local-cache';
import type { Notebook } from '../../state/notebook';
import { notify } from '../../state/notices';
import { setNotesHidden } from '../../state/set-hidden';
import { EARLY_KEYS_CACHE } from '../../state/snapshot-cache';
import { removeUnusedPictures } from '../../storage/pictures/removal';
import { loadBackupCheck } from '../transfer/for-notebook';
import { noteActions } from './commands';
import { watchRenames } from './links/watch-renames';
import { checkForErasedText } from './recovery/recovery-check';
import { reloadWhenHidden } from './reload-when-hidden';

/** A tab that closed before its editor loaded leaves the keys that it took. */
async function rescueEarlyKeys(notebook: Notebook, key: string): Promise<void> {
  await navigator.locks.request(key, { ifAvailable: true }, async (lock) => {
    if (!lock) return;
    const { typed } = readCache(key);
    if (typeof typed === 'string' && typed.trim()) {
      const id = await (await noteActions()).keepRecovered(notebook, typed);
      notify({
        message: 'Text typed in a tab that closed while loading is kept as a note.',
        action: { label: 'Open it', run: () => notebook.openNote(id) },
      });
    }
    localStorage.removeItem(key);
  });
}

/** What a tab does once it is open and idle. `first` is its first note, before any key. */
export async function runIdleChecks(
  notebook: Notebook,
  first: { id: string; text: string },
): Promise<void> {
  watchRenames(notebook, first);
  reloadWhenHidden(notebook);
  const leftKeys = Object.keys(localStorage).filter((key) => key.startsWith(EARLY_KEYS_CACHE));
  await Promise.all([
    ...leftKeys.map((key) => rescueEarlyKeys(notebook, key)),
    // A browser that was killed may have lost the mark in localStorage.
    readHiddenFlag().then((hidden) => hidden && setNotesHidden(true)),
    notebook.list.recountArchived(),
    // Folds what a closed tab left pending.
    notebook.open.saver.settle(),
    watchForDamage(notebook.store),
    send(tabOpened, undefined),
    loadBackupCheck().then(({ checkBackups }) => checkBackups(notebook.store)),
    checkForErasedText(notebook.store),
    removeUnusedPictures(notebook.store),
  ]);
}
