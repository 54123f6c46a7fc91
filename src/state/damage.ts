import { saveFile } from '../browser/save-file';
import { UNTITLED } from '../notes/syntax/title-key';
import { storedValue } from '../storage/db/stored-value';
import type { Store } from '../storage/db/store';
import { damagedSince } from '../storage/notes/damaged';
import { onNotesChanged } from './note-changes';
import { notify } from './notices';

/** The key of the last damaged record that the user has been told of. */
const storedAlreadyTold = storedValue('damageTold', 0);

export async function downloadDamaged(store: Store): Promise<void> {
  const json = JSON.stringify((await damagedSince(store)).entries, null, 2);
  saveFile('Flyleaf damaged records.json', new Blob([json], { type: 'application/json' }));
}

async function tellOfDamage(store: Store): Promise<void> {
  const { entries, last } = await damagedSince(store, await storedAlreadyTold.read(store));
  if (entries.length === 0) return;
  const names = entries.map(
    ({ note, title, cause }) => `“${title || `${UNTITLED} ${note}`}” (${cause})`,
  );
  const onDismiss = () => storedAlreadyTold.update(store, () => last);
  notify({
    topic: 'damage',
    error: true,
    message: `A damaged record was set aside: ${names.slice(0, 5).join(', ')}${names.length > 5 ? ` and ${names.length - 5} more` : ''}. Your other notes are safe, and sync brings back any copy that it holds.`,
    action: { label: 'Download it', run: () => downloadDamaged(store).then(onDismiss) },
    onDismiss,
  });
}

/** Names each record that is set aside, until the user dismisses the notice. */
export function watchForDamage(store: Store): Promise<void> {
  onNotesChanged(() => tellOfDamage(store));
  return tellOfDamage(store);
}
