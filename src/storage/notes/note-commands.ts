import { derivedNoteId, openingVersion } from '../../notes/crdt/derived';
import { editVersion, restoredVersion, tombstoneOf, typedVersion } from '../../notes/crdt/edit';
import { isLargeDeletion } from '../../notes/crdt/large-deletion';
import { newNoteId } from '../../notes/random-id';
import type { Splice } from '../../notes/splice';
import { exceedsNoteLimit, NOTE_LIMIT_LABEL } from '../../notes/text';
import { fieldsOf, type Fields, type Version } from '../../notes/crdt/version';
import type { Batch } from '../edits/batch';
import type { Head, TrashEntry } from '../db/schema';

// Changes made outside the editor. Each runs inside `changeNotes`, so several can be one step.

async function liveVersion(batch: Batch, id: string): Promise<Version> {
  const version = (await batch.head(id))?.version;
  if (!version || version.deleted) throw new Error('That note has been deleted.');
  return version;
}

function requireRoom(text: string, lengthBefore = 0): void {
  if (text.length > lengthBefore && exceedsNoteLimit(text)) {
    throw new Error(`A note holds up to ${NOTE_LIMIT_LABEL}, and this would go past that.`);
  }
}

function putNew(batch: Batch, text: string, fields: Fields = {}): Promise<Head> {
  const now = batch.store.now();
  const version = typedVersion(text, batch.author(), { created: now, modified: now, ...fields });
  return batch.put(newNoteId(batch.store.random), version);
}

export function createNote(batch: Batch, text: string, fields?: Fields): Promise<Head> {
  requireRoom(text);
  return putNew(batch, text, fields);
}

/** Words that have lost their place become a note of their own. */
export const createRecovered = (batch: Batch, words: string): Promise<Head> =>
  putNew(batch, `Recovered text\n\n${words}`);

/** The note that every device knows as `name`, started with `opening` if it is not live here. */
export async function ensureNote(
  batch: Batch,
  name: string,
  opening: string,
  fields: Fields = {},
): Promise<Head> {
  const id = await derivedNoteId(name);
  const head = await batch.head(id);
  if (head && !head.version.deleted) return head;
  const now = batch.store.now();
  const all = { created: now, modified: now, ...fields };
  const version = head
    ? typedVersion(opening, batch.author(), all, head.version)
    : editVersion(await openingVersion(opening), [], batch.author(), all);
  requireRoom(version.text);
  return batch.put(id, version);
}

export async function editNote(
  batch: Batch,
  id: string,
  change: (text: string) => Splice[],
): Promise<Head> {
  const before = await liveVersion(batch, id);
  const splices = change(before.text);
  const removed = splices.reduce((sum, { remove }) => sum + remove, 0);
  if (isLargeDeletion(removed, before.text.length)) batch.keep(id, before.text, 'deletion');
  const version = editVersion(before, splices, batch.author(), { modified: batch.store.now() });
  requireRoom(version.text, before.text.length);
  return batch.put(id, version);
}

/** With no fields it only ranks the note first, which sends one that was left behind. */
export async function setFields(batch: Batch, id: string, fields: Fields): Promise<Head> {
  return batch.put(id, editVersion(await liveVersion(batch, id), [], batch.author(), fields));
}

/** Moves a note to the trash. False if it was not live. */
export async function deleteNote(batch: Batch, id: string): Promise<boolean> {
  const version = (await batch.head(id))?.version;
  if (!version || version.deleted) return false;
  await batch.put(id, tombstoneOf(version, batch.author()));
  return true;
}

/** Gives what is in the trash an id of its own, so that it stays there when its note comes back. */
async function keepInTrash(batch: Batch, { version, deletedAt }: TrashEntry): Promise<void> {
  const id = newNoteId(batch.store.random);
  await batch.put(id, tombstoneOf(version, batch.author()));
  batch.setTrash(id, version, deletedAt);
}

/**
 * Types a deleted note afresh, from the trash or from the version given. If the trash has another
 * text than that, it keeps it. False if the note is live.
 */
export async function restoreNote(batch: Batch, id: string, from?: Version): Promise<boolean> {
  const over = (await batch.head(id))?.version;
  if (over && !over.deleted) return false;
  const trashed = await batch.trashed(id);
  const old = from ?? trashed?.version;
  if (!old) throw new Error('That note is no longer in the trash.');
  if (trashed?.version.text && trashed.version.text !== old.text) await keepInTrash(batch, trashed);
  const typed = restoredVersion(old.text, batch.author(), fieldsOf(old), over);
  await batch.put(id, { ...typed, meta: { ...old.meta, ...typed.meta } });
  batch.setTrash(id);
  return true;
}
