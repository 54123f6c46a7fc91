import { appendBlock, INBOX_OPENING, INBOX_TITLE } from '../../../notes/syntax/additions';
import { titleKey, titleOf } from '../../../notes/syntax/title';
import type { Batch } from '../../../storage/edits/batch';
import { changeNotes, foldEdits } from '../../../storage/edits/change-notes';
import { editNote, ensureNote } from '../../../storage/notes/note-commands';
import type { Head } from '../../../storage/db/schema';
import type { Store } from '../../../storage/db/store';

const INBOX_KEY = titleKey(INBOX_TITLE);

const isInbox = (head?: Head): head is Head =>
  titleKey(titleOf(head?.version.text ?? '')) === INBOX_KEY;

async function findInbox(batch: Batch): Promise<Head> {
  // Sort keys start with 0 for a pinned note, and 1 for any other.
  for (const group of ['0', '1']) {
    for (const id of await batch.store.db.getAllKeysFromIndex(
      'summaries',
      'title',
      group + INBOX_KEY,
    )) {
      const head = await batch.head(id);
      if (isInbox(head)) return head;
    }
  }
  // An Inbox that was given another title is left alone, and every device picks the same next one.
  for (let count = 1; ; count++) {
    const head = await ensureNote(batch, count > 1 ? `inbox:${count}` : 'inbox', INBOX_OPENING);
    if (isInbox(head)) return head;
  }
}

/** Adds a line unless the Inbox's text says `isThere`. */
export async function addToInbox(
  store: Store,
  line: string,
  isThere: (text: string) => boolean = () => false,
): Promise<{ noteId: string; added: boolean }> {
  // Folded first, so that the index knows a title that was typed a moment ago.
  await foldEdits(store);
  return changeNotes(store, async (batch) => {
    const { id, version } = await findInbox(batch);
    const added = !isThere(version.text);
    if (added) await editNote(batch, id, (text) => appendBlock(text, line));
    return { noteId: id, added };
  });
}
