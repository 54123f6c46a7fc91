import type { Source } from '../../../notes/syntax/additions';
import {
  addComment,
  addQuote,
  findQuote,
  formatQuote,
  quotesIn,
  removeQuote,
  type Quote,
  type WrittenQuote,
} from '../../../notes/syntax/quotes';
import type { Batch } from '../../../storage/edits/batch';
import { changeNotes } from '../../../storage/edits/change-notes';
import { editNote } from '../../../storage/notes/note-commands';
import type { Store } from '../../../storage/db/store';
import { editPageNoteIn, notesOfPage, notesOfPageIn } from '../page-notes';

export async function quotesOfPage(store: Store, page: Source): Promise<WrittenQuote[]> {
  return (await notesOfPage(store, page)).live.flatMap(({ version }) => quotesIn(version.text));
}

async function findInNotes(batch: Batch, page: Source, quote: Quote) {
  for (const { id, version } of (await notesOfPageIn(batch, page)).live.toReversed()) {
    const written = findQuote(version.text, quote);
    if (written) return { id, written };
  }
  return undefined;
}

/**
 * Puts a comment, if there is one, under its quote. A quote that the page's notes lack is added,
 * also one that was edited or deleted while the comment was typed.
 */
export function keepQuote(store: Store, page: Source, quote: Quote, comment = '') {
  return changeNotes(store, async (batch) => {
    const found = await findInNotes(batch, page, quote);
    if (!found) {
      const noteId = await editPageNoteIn(batch, page, (text) => addQuote(text, quote, comment));
      return { noteId, isNew: true };
    }
    if (comment.trim()) await editNote(batch, found.id, () => addComment(found.written, comment));
    return { noteId: found.id, isNew: false };
  });
}

/** Undoes a highlight, and nothing that its writer has done since. */
export function takeBackQuote(store: Store, page: Source, quote: Quote): Promise<void> {
  return changeNotes(store, async (batch) => {
    const found = await findInNotes(batch, page, quote);
    if (!found) throw new Error('That highlight is no longer in this page’s note.');
    const { id, written } = found;
    await editNote(batch, id, (text) => {
      if (text.slice(written.from, written.to) === formatQuote(quote))
        return removeQuote(text, written);
      throw new Error('That highlight has been edited since. Delete it in this page’s note.');
    });
  });
}
