import { ClosedPageError } from '../../../browser/scripting';
import type { Tab } from '../../../browser/tabs';
import { pageOpening, type Source } from '../../../notes/syntax/additions';
import { derivedNoteId } from '../../../notes/crdt/derived';
import { isWebAddress, normalizePageUrl } from '../../../notes/page-url';
import { quotesIn, type WrittenQuote } from '../../../notes/syntax/quotes';
import type { Splice } from '../../../notes/splice';
import { changeNotes } from '../../../storage/edits/change-notes';
import { readCurrentHead } from '../../../storage/edits/draft';
import { editNote, ensureNote } from '../../../storage/notes/note-commands';
import type { Store } from '../../../storage/db/store';

export const LONGEST_TITLE = 300;

export function sourceOf({ url, title = '' }: Tab): Source {
  if (!isWebAddress(url)) throw new ClosedPageError();
  return { url: normalizePageUrl(url), title: title.slice(0, LONGEST_TITLE) };
}

const nameOf = ({ url }: Source) => `page:${url}`;

export const pageNoteId = (page: Source): Promise<string> => derivedNoteId(nameOf(page));

export async function quotesOfPage(store: Store, page: Source): Promise<WrittenQuote[]> {
  const head = await readCurrentHead(store, await pageNoteId(page));
  return quotesIn(head?.version.text ?? '');
}

/** Starts the page's note if it has none, changes it, and gives its id. */
export function editPageNote(
  store: Store,
  page: Source,
  change: (text: string) => Splice[],
): Promise<string> {
  return changeNotes(store, async (batch) => {
    const { id, version } = await ensureNote(batch, nameOf(page), pageOpening(page), {
      url: page.url,
    });
    const splices = change(version.text);
    if (splices.length > 0) await editNote(batch, id, () => splices);
    return id;
  });
}
