import type { Notebook } from '../../../state/notebook';
import { changeNotes } from '../../../storage/edits/change-notes';
import { restoreNote } from '../../../storage/notes/note-commands';

/** Restores the open note, which was deleted elsewhere: from the trash, or else as this tab has it. */
export async function restoreShown({ store, open, list }: Notebook): Promise<void> {
  const { id } = open.note;
  const shown = open.saver.find(id)?.draft.version;
  await changeNotes(store, async (batch) =>
    restoreNote(batch, id, (await batch.trashed(id))?.version ?? shown),
  );
  await Promise.all([open.saver.settle(), list.refresh([id])]);
}
