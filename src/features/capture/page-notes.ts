import { ClosedPageError } from '../../browser/scripting';
import type { Tab } from '../../browser/tabs';
import { pageOpening, type Source } from '../../notes/syntax/additions';
import { isWebAddress, normalizePageUrl } from '../../notes/page-url';
import type { Splice } from '../../notes/splice';
import type { Batch } from '../../storage/edits/batch';
import { changeNotes } from '../../storage/edits/change-notes';
import { readCurrentHead } from '../../storage/edits/draft';
import { editNote, ensureNote } from '../../storage/notes/note-commands';
import { readSeries, type Series } from '../../storage/notes/series';
import type { Store } from '../../storage/db/store';

// A page has one note, or more once a deleted one is restored. The newest takes what is added.

export const LONGEST_TITLE = 300;

export function sourceOf({ url, title = '' }: Pick<Tab, 'url' | 'title'>): Source {
  if (!isWebAddress(url)) throw new ClosedPageError();
  return { url: normalizePageUrl(url), title: title.slice(0, LONGEST_TITLE) };
}

/** The count comes first, because an address can end in anything. */
const namesOf =
  ({ url }: Source) =>
  (count: number) =>
    count > 1 ? `page-${count}:${url}` : `page:${url}`;

export const notesOfPage = (store: Store, page: Source): Promise<Series> =>
  readSeries(namesOf(page), (id) => readCurrentHead(store, id));

export const notesOfPageIn = (batch: Batch, page: Source): Promise<Series> =>
  readSeries(namesOf(page), (id) => batch.head(id));

/** Starts the page's note if it has none, changes it, and gives its id. */
export async function editPageNoteIn(
  batch: Batch,
  page: Source,
  change: (text: string) => Splice[],
): Promise<string> {
  const { live, nextName } = await notesOfPageIn(batch, page);
  const { id } =
    live.at(-1) ?? (await ensureNote(batch, nextName, pageOpening(page), { url: page.url }));
  await editNote(batch, id, change);
  return id;
}

export const editPageNote = (store: Store, page: Source, change: (text: string) => Splice[]) =>
  changeNotes(store, (batch) => editPageNoteIn(batch, page, change));
