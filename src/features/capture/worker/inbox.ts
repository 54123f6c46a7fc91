import {
  appendBlock,
  INBOX_OPENING,
  INBOX_TITLE,
  opensLikePage,
} from '../../../notes/syntax/additions';
import { fieldsOf } from '../../../notes/crdt/version';
import { titleKey, titleOf } from '../../../notes/syntax/title';
import type { Batch } from '../../../storage/edits/batch';
import { changeNotes, foldEdits } from '../../../storage/edits/change-notes';
import { editNote, ensureNote } from '../../../storage/notes/note-commands';
import { readSeries } from '../../../storage/notes/series';
import { summariesTitled } from '../../../storage/notes/summaries-by-title';
import type { Head } from '../../../storage/db/schema';
import type { Store } from '../../../storage/db/store';

const inboxName = (count: number) => (count > 1 ? `inbox:${count}` : 'inbox');

const hasInboxTitle = ({ version }: Head) =>
  titleKey(titleOf(version.text)) === titleKey(INBOX_TITLE);

async function findInbox(batch: Batch): Promise<Head> {
  for (const { id, url } of await summariesTitled(batch.store, INBOX_TITLE)) {
    const head = await batch.head(id);
    // A web page chooses the title of its note and of its clip, and webmail calls itself Inbox.
    if (head && hasInboxTitle(head) && !url && !opensLikePage(head.version.text)) return head;
  }
  // An Inbox that was deleted, archived or given another title is left alone.
  const { live, nextName } = await readSeries(inboxName, (id) => batch.head(id));
  const inUse = live.filter(({ version }) => !fieldsOf(version).archived);
  return inUse.findLast(hasInboxTitle) ?? ensureNote(batch, nextName, INBOX_OPENING);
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
