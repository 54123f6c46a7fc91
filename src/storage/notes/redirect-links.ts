import { aliasesOf } from '../../notes/syntax/aliases';
import { headingsOf } from '../../notes/syntax/headings';
import { keysOfTitle, type Linkable } from '../../notes/syntax/links';
import { relinker } from '../../notes/syntax/relink';
import { titleKey, titleOf } from '../../notes/syntax/title';
import type { Store } from '../db/store';
import { editNotes, type BulkEdit } from '../edits/bulk-edit';
import type { OnProgress } from '../edits/portions';
import { allSummaries } from './summaries';

const namesIn = (text: string): Linkable => ({ title: titleOf(text), aliases: aliasesOf(text) });

/** Leads the links to notes that had the `goneTexts` to the note that now holds those texts. */
export async function redirectLinks(
  store: Store,
  goneTexts: readonly string[],
  merged: { id: string; text: string },
  onProgress?: OnProgress,
): Promise<BulkEdit> {
  const target = namesIn(merged.text);
  if (!target.title) return { done: [], refused: [] };
  const headings = new Set(headingsOf(merged.text).map(({ title }) => title));
  const gone = goneTexts
    .map(namesIn)
    .map((it) => ({ ...it, isMerged: true, isHeading: headings.has(it.title) }));
  const keys = new Set(
    gone.flatMap(({ title, aliases = [] }) => [...keysOfTitle(title), ...aliases.map(titleKey)]),
  );
  const live = await allSummaries(store);
  const relink = relinker(
    target,
    gone,
    live.filter(({ id }) => id !== merged.id),
  );
  const linking = live.flatMap(({ id, links }) => (links.some((key) => keys.has(key)) ? id : []));
  return editNotes(store, linking, (text) => ({ splices: relink(text) }), onProgress);
}
