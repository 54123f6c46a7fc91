// New notes made from others: duplicates, and one note merged from several.
import { fieldsOf } from '../../notes/crdt/version';
import { copyText } from '../../notes/tidy/copy-text';
import { joinTexts } from '../../notes/tidy/join-texts';
import type { Store } from '../db/store';
import type { Batch } from '../edits/batch';
import { undoEdits, type DoneEdit } from '../edits/bulk-edit';
import { changeNotes } from '../edits/change-notes';
import { inPortions, type OnProgress, type Portioned } from '../edits/portions';
import { deleteForGood } from '../history/trash';
import { createNote, deleteNote, restoreNote } from './note-commands';
import { redirectToMerged } from './redirect-links';

/** A note, and the text that it had. */
export interface SeenNote {
  id: string;
  text: string;
}

export interface Merge extends Pick<Portioned<never>, 'failure'> {
  merged: SeenNote;
  /** How many notes it holds. */
  count: number;
  trashed: string[];
  /** The notes whose links to the originals now lead to it. */
  relinked: DoneEdit[];
}

async function liveVersion(batch: Batch, id: string) {
  const version = (await batch.head(id))?.version;
  return version?.deleted === false ? version : undefined;
}

/** A copy takes none of the fields: a web page, for one, has a single note. */
export async function duplicateNotes(
  store: Store,
  ids: readonly string[],
  onProgress?: OnProgress,
): Promise<Portioned<SeenNote>> {
  async function duplicate(batch: Batch, { id }: { id: string }): Promise<SeenNote[]> {
    const original = await liveVersion(batch, id);
    const copy = original && (await createNote(batch, copyText(original.text)));
    return copy ? [{ id: copy.id, text: copy.version.text }] : [];
  }
  const notes = ids.map((id) => ({ id }));
  const { results, failure } = await inPortions(store, notes, duplicate, onProgress);
  return { results: results.flat(), failure };
}

/** False if it has been written in since, and so stays. */
async function trashUnchanged(batch: Batch, { id, text }: SeenNote): Promise<boolean> {
  return (await liveVersion(batch, id))?.text === text && deleteNote(batch, id);
}

/** The writer did not delete it, so it does not go to the trash. */
async function discard(batch: Batch, made: SeenNote): Promise<boolean> {
  if (await trashUnchanged(batch, made)) await deleteForGood(batch, made.id);
  return !(await liveVersion(batch, made.id));
}

/** Takes back notes that were made here. Each result is false for one that has been written in. */
export const discardCopies = (store: Store, made: readonly SeenNote[], onProgress?: OnProgress) =>
  inPortions(store, made, discard, onProgress);

async function createMerged(batch: Batch, ids: readonly string[]) {
  const versions = await Promise.all(ids.map((id) => liveVersion(batch, id)));
  const parts = ids.flatMap((id, index) => {
    const version = versions[index];
    return version ? { id, text: version.text, ...fieldsOf(version) } : [];
  });
  if (parts.length < 2)
    throw new Error('it takes two notes or more; select them in the list with Ctrl or Shift');
  const now = batch.store.now();
  const { id, version } = await createNote(batch, joinTexts(parts.map(({ text }) => text)), {
    created: parts.reduce((first, { created = now }) => Math.min(first, created), now),
    pinned: parts.some(({ pinned }) => pinned) || undefined,
    archived: parts.every(({ archived }) => archived) || undefined,
  });
  return { parts, merged: { id, text: version.text } };
}

/**
 * The merged note is stored before any original goes, and one that changes meanwhile stays.
 * `beforeTrashing` is the moment for a page to leave the originals.
 */
export async function mergeNotes(
  store: Store,
  ids: readonly string[],
  beforeTrashing: (mergedId: string) => Promise<unknown>,
  onProgress?: OnProgress,
): Promise<Merge> {
  const { parts, merged } = await changeNotes(store, (batch) => createMerged(batch, ids));
  await beforeTrashing(merged.id);
  const { results, failure } = await inPortions(store, parts, trashUnchanged, onProgress);
  const gone = parts.filter((_, index) => results[index]);
  const made = { merged, count: parts.length, trashed: gone.map(({ id }) => id) };
  const goneTexts = gone.map(({ text }) => text);
  const links = await redirectToMerged(store, goneTexts, merged, onProgress);
  return { ...made, relinked: links.done, failure: failure ?? links.failure };
}

/**
 * The links are turned back and the merged note goes only once every original is back, as it may
 * hold the last copy of one.
 */
export async function undoMerge(
  store: Store,
  { merged, trashed, relinked }: Merge,
  beforeDiscarding: () => Promise<unknown>,
  onProgress?: OnProgress,
): Promise<Portioned<boolean>> {
  async function bringBack(batch: Batch, { id }: { id: string }): Promise<boolean> {
    if (await batch.trashed(id)) await restoreNote(batch, id);
    return (await liveVersion(batch, id)) !== undefined;
  }
  const originals = trashed.map((id) => ({ id }));
  const restored = await inPortions(store, originals, bringBack, onProgress);
  if (restored.failure || restored.results.includes(false)) return restored;
  const unlinked = await undoEdits(store, relinked, onProgress);
  if (unlinked.failure) return unlinked;
  await beforeDiscarding();
  const { results, failure } = await discardCopies(store, [merged]);
  const elsewhere = unlinked.results.filter((_, index) => relinked[index]?.id !== merged.id);
  return { results: [...elsewhere, ...results], failure };
}
