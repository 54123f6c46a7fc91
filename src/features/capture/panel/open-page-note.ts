import { openingVersion } from '../../../notes/crdt/derived';
import type { Version } from '../../../notes/crdt/version';
import { pageOpening, type Source } from '../../../notes/syntax/additions';
import type { Notebook } from '../../../state/notebook';
import { currentIdOf } from '../../../storage/notes/series';
import { notesOfPage } from '../page-notes';

/** Opens a page's note. If it has none, the opening is only shown: the first key stores it. */
export async function openPageNote(notebook: Notebook, page: Source): Promise<void> {
  const id = await currentIdOf(await notesOfPage(notebook.store, page));
  const opening = await openingVersion(pageOpening(page));
  const withAddress: Version = { ...opening, meta: { url: [page.url, opening.rank] } };
  if (!(await notebook.openNote(id))) notebook.open.showOpening(id, withAddress);
}
