import { applyInOrder } from '../../notes/splice';
import { aliasesOf } from '../../notes/syntax/aliases';
import { headingsOf } from '../../notes/syntax/headings';
import { keysOfTitle, type Linkable } from '../../notes/syntax/links';
import { relinkerFor, type Former } from '../../notes/syntax/relink';
import { titleKey, titleOf } from '../../notes/syntax/title';
import type { Store } from '../db/store';
import { editNotes, type BulkEdit, type DoneEdit } from '../edits/bulk-edit';
import type { OnProgress } from '../edits/portions';
import { allSummaries } from './summaries';

type Named = Linkable & { id: string };

const namesIn = (text: string): Linkable => ({ title: titleOf(text), aliases: aliasesOf(text) });

async function rewriteLinks(
  store: Store,
  moves: Map<Former, Named>,
  onProgress?: OnProgress,
): Promise<BulkEdit> {
  const keys = new Set(
    [...moves.keys()].flatMap(({ title, aliases = [] }) => [
      ...keysOfTitle(title),
      ...aliases.map(titleKey),
    ]),
  );
  const targets = new Set([...moves.values()].map(({ id }) => id));
  const live = await allSummaries(store);
  const relink = relinkerFor(
    moves,
    live.filter(({ id }) => !targets.has(id)),
  );
  const linking = live.flatMap(({ id, links }) => (links.some((key) => keys.has(key)) ? id : []));
  return editNotes(store, linking, (text) => ({ splices: relink(text) }), onProgress);
}

/** It never throws, as the action that cut the links has to keep its Undo. */
async function redirect(store: Store, moves: [Former, Named][], onProgress?: OnProgress) {
  const none: BulkEdit = { done: [], refused: [] };
  const linkable = new Map(moves.filter(([, { title }]) => title));
  if (linkable.size === 0) return none;
  return rewriteLinks(store, linkable, onProgress).catch((error: unknown) => ({
    ...none,
    failure: { error },
  }));
}

/** Leads the links to notes that had the `goneTexts` to the note that now holds those texts. */
export function redirectToMerged(
  store: Store,
  goneTexts: readonly string[],
  merged: { id: string; text: string },
  onProgress?: OnProgress,
): Promise<BulkEdit> {
  const target = { id: merged.id, ...namesIn(merged.text) };
  const headings = new Set(headingsOf(merged.text).map(({ title }) => title));
  const moves = goneTexts
    .map(namesIn)
    .map((it): [Former, Named] => [
      { ...it, isMerged: true, isHeading: headings.has(it.title) },
      target,
    ]);
  return redirect(store, moves, onProgress);
}

/** Keeps the links to notes whose titles these edits changed, as that of a tag in a title does. */
export function redirectToRetitled(
  store: Store,
  edits: readonly DoneEdit[],
  onProgress?: OnProgress,
): Promise<BulkEdit> {
  const moves = edits.flatMap(({ id, edited: { text }, inverse }): [Former, Named][] => {
    if (inverse.length === 0) return [];
    const title = titleOf(applyInOrder(text, inverse));
    return title === titleOf(text) ? [] : [[{ title }, { id, ...namesIn(text) }]];
  });
  return redirect(store, moves, onProgress);
}
