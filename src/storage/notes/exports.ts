import { checkVersion } from '../../notes/crdt/check-version';
import { causeOf } from '../../base/errors';
import type { ExportedNote } from '../../notes/transferred';
import { foldEdits } from '../edits/change-notes';
import { inspectHead } from './inspect-head';
import type { Store } from '../db/store';

const AT_ONCE = 100;

async function readNote(store: Store, id: string, onGap: (gap: string) => void) {
  const { head, damage } = await inspectHead(store, id);
  if (damage) {
    const title = (await store.db.get('summaries', id))?.title || id;
    onGap(`The note “${title}” is damaged (${damage.cause}) and was left out.`);
  }
  if (!head) return [];
  const entry = head.version.deleted ? await store.db.get('trash', id) : undefined;
  const trash = entry && checkVersion(entry.version) ? entry : undefined;
  return [{ id, head: head.version, trash }];
}

/** Every note and tombstone, or `only` some. `onGap` hears of what the export has to do without. */
export async function* notesToExport(
  store: Store,
  onGap: (gap: string) => void,
  only?: string[],
): AsyncGenerator<ExportedNote> {
  // When nothing can be written is just when people want their notes out.
  await foldEdits(store).catch((error) =>
    onGap(`The latest edits may be missing, because saving fails: ${causeOf(error)}`),
  );
  const ids = only ?? (await store.db.getAllKeys('heads'));
  for (let start = 0; start < ids.length; start += AT_ONCE) {
    const some = ids.slice(start, start + AT_ONCE);
    yield* (await Promise.all(some.map((id) => readNote(store, id, onGap)))).flat();
  }
}
