import { backupIsDue, storedBackupState } from '../../../storage/db/backup-state';
import type { Store } from '../../../storage/db/store';
import { readTotals } from '../../../storage/notes/totals';
import { hasPicture } from '../../../storage/pictures/pictures';

export async function needsBackup(store: Store): Promise<boolean> {
  const [state, totals] = await Promise.all([storedBackupState.read(store), readTotals(store)]);
  // A picture that arrives by sync changes no note.
  const lacking = (state.enabled && state.last?.lacks?.files) || [];
  const arrived = await Promise.all(lacking.map((file) => hasPicture(store, file)));
  return backupIsDue(state, { ...totals, hasGained: arrived.includes(true) }, store.now());
}
