import { editVersion, tombstoneOf, typedVersion } from '../../notes/crdt/edit';
import { hashedWriter } from '../../notes/crdt/hashed-writer';
import { ARCHIVED_TAG, type ExportedNote, type ImportedNote } from '../../notes/transferred';
import { compareVectors, counterOf, fieldsOf, type Version } from '../../notes/crdt/version';
import type { Batch } from '../edits/batch';
import { changeNotes } from '../edits/change-notes';
import { takeIn } from '../sync-state/intake';
import { identify, rememberId, type Identified } from './import-ids';
import { deleteNote, restoreNote } from './note-commands';
import type { TrashEntry } from '../db/schema';
import type { Store } from '../db/store';
import { deleteForGood } from '../history/trash';

export interface Arrival {
  id: string;
  /** `updated`: a live note gained edits from a backup. `unseen`: a deletion, with no text. */
  fate: 'new' | 'trashed' | 'present' | 'updated' | 'unseen';
  /** Of its head, once imported. */
  stamp: number;
  /** What Undo needs. Notes from our own export have none, as other devices may hold them. */
  undo?: { wasInTrash: boolean };
  /** It was here already, from an import that had left its pictures out. */
  gainedPictures?: boolean;
  /** It is here only as its export's file, which release 1 took for plain text. */
  isRaw?: boolean;
  /** It is in the archive, and so not in the list. */
  archived?: boolean;
}

type Fate = Pick<Arrival, 'fate' | 'undo' | 'gainedPictures' | 'isRaw'>;

/** Small enough that the page stays responsive and other tabs get the lock in between. */
const PORTION = { notes: 100, characters: 1_000_000 };

function* portionsOf<Item>(items: Item[], sizeOf: (item: Item) => number): Generator<Item[]> {
  let portion: Item[] = [];
  let size = 0;
  for (const item of items) {
    portion.push(item);
    size += sizeOf(item);
    if (portion.length < PORTION.notes && size < PORTION.characters) continue;
    yield portion;
    portion = [];
    size = 0;
  }
  if (portion.length > 0) yield portion;
}

function changeEach<Item extends { id: string }, Result>(
  store: Store,
  items: Item[],
  change: (batch: Batch, item: Item) => Promise<Result>,
): Promise<Result[]> {
  return changeNotes(store, async (batch) => {
    await Promise.all(items.map(({ id }) => batch.head(id)));
    const results: Result[] = [];
    for (const item of items) results.push(await change(batch, item));
    return results;
  });
}

/**
 * Pictures are linked by an edit, so that the note still merges into one with an import of it that
 * lacks them. Its writer comes from the edit itself: made on two devices, it is the same edit.
 */
function withPictures(version: Version, { id, linkPictures }: Identified, rank: number): Version {
  const splices = linkPictures?.(version.text) ?? [];
  if (splices.length === 0) return version;
  const changes = splices.map(({ at, remove, insert }) => [
    version.text.slice(at, at + remove),
    insert,
  ]);
  const writer = hashedWriter(`pictures\n${id}\n${JSON.stringify(changes)}`);
  return editVersion(version, splices.toReversed(), { writer, rank });
}

const ARCHIVE_MARK = new RegExp(`(?:\\n\\n| )#${ARCHIVED_TAG}$`);
/** Stands for a writer whose id is hashed from what it wrote. */
const UNNAMED = '';

/**
 * Types the text as release 1 does, and then edits it into today's. Typed directly, it would share
 * no label with an import that words it differently, and their merge would hold the note twice.
 */
function firstVersion({ id, writer, opening, text, fields }: Identified, rank: number): Version {
  const typed = typedVersion(opening, { writer, rank });
  // The flag takes the place of release 1's tag.
  const insert = fields.archived ? text.replace(ARCHIVE_MARK, '') : text;
  if (insert === opening) return typed;
  const whole = { at: 0, remove: opening.length, insert };
  const edited = editVersion(typed, [whole], { writer: UNNAMED, rank });
  // From what was typed and where, as one writer's labels must never stand for two texts.
  let end = 0;
  const pieces = edited.runs.map(({ writer: by, offset, length }) => {
    end += length;
    return by === UNNAMED ? edited.text.slice(end - length, end) : [offset, length];
  });
  const reviser = hashedWriter(`revised\n${id}\n${JSON.stringify(pieces)}`);
  return {
    ...edited,
    vector: { ...typed.vector, [reviser]: counterOf(edited.vector, UNNAMED) },
    runs: edited.runs.map((run) => (run.writer === UNNAMED ? { ...run, writer: reviser } : run)),
  };
}

/** The note keeps its date and nearly its rank: its writer has not touched it. */
async function addPictures(batch: Batch, note: Identified, before: Version): Promise<Fate> {
  const rank = before.rank + 1;
  const after = withPictures(before, note, rank);
  if (after === before) return { fate: 'present' };
  batch.keep(note.id, before.text, 'replaced');
  await batch.put(note.id, editVersion(after, [], { ...batch.author(), rank }));
  return { fate: 'present', gainedPictures: true };
}

function addPicturesInTrash(
  batch: Batch,
  note: Identified,
  { version, deletedAt }: TrashEntry,
): Fate {
  const after = withPictures(version, note, version.rank);
  if (after === version) return { fate: 'present' };
  batch.setTrash(note.id, after, deletedAt);
  return { fate: 'present', gainedPictures: true };
}

async function storeImported(batch: Batch, note: Identified): Promise<Fate> {
  const { id, fields, trashed } = note;
  rememberId(batch, note);
  const before = await batch.head(id);
  if (before?.version.deleted === false) return addPictures(batch, note, before.version);
  const former = note.formerId && (await batch.head(note.formerId));
  if (former && !former.version.deleted) return { fate: 'present', isRaw: true };
  const inTrash = before && (await batch.trashed(id));
  if (trashed && inTrash) return addPicturesInTrash(batch, note, inTrash);

  const now = batch.store.now();
  const { created = now, modified = now, pinned, archived } = fields;
  // Ranked by its own date, an old note does not push current ones out of the sync area.
  const author = { ...batch.author(), rank: Math.max(0, Math.min(modified, now)) };
  const typed = firstVersion(note, author.rank);
  const version = editVersion(withPictures(typed, note, author.rank), [], author, {
    created,
    modified,
    pinned: pinned || undefined,
    archived,
  });

  if (trashed) {
    if (!before) await batch.put(id, tombstoneOf(version, author));
    batch.setTrash(id, version);
  } else if (before) await restoreNote(batch, id, version);
  else await batch.put(id, version);
  return { fate: trashed ? 'trashed' : 'new', undo: { wasInTrash: !!inTrash } };
}

async function storeExported(batch: Batch, { id, head, trash }: ExportedNote): Promise<Fate> {
  const ours = (await batch.head(id))?.version;
  if (head.deleted) {
    // An import deletes nothing, so a tombstone is only for a note that is not live here.
    if (ours?.deleted === false) return { fate: trash ? 'present' : 'unseen' };
    if (!ours) await batch.put(id, head);
    if (!trash) return { fate: 'unseen' };
    if (await batch.trashed(id)) return { fate: 'present' };
    batch.setTrash(id, trash.version, trash.deletedAt);
    return { fate: 'trashed' };
  }

  const order = ours ? compareVectors(head.vector, ours.vector) : 'ahead';
  if (order === 'ahead' || order === 'concurrent') await takeIn(batch, id, head);
  else if (ours?.deleted) await restoreNote(batch, id, head);
  else if (ours?.text !== head.text) batch.keep(id, head.text, 'backup');
  if (ours?.deleted !== false) return { fate: 'new' };
  return { fate: (await batch.head(id))?.version.text === ours.text ? 'present' : 'updated' };
}

function arrive<Item extends { id: string }>(
  store: Store,
  items: Item[],
  storeOne: (batch: Batch, item: Item) => Promise<Fate>,
): Promise<Arrival[]> {
  return changeEach(store, items, async (batch, item) => {
    const fate = await storeOne(batch, item);
    const head = await batch.head(item.id);
    const archived = head && fieldsOf(head.version).archived;
    return { id: item.id, stamp: head?.stamp ?? 0, ...fate, ...(archived && { archived }) };
  });
}

/** Stores a portion at a time, each in one transaction, and yields what became of its notes. */
export async function* storeImport(
  store: Store,
  { notes, exported }: { notes: ImportedNote[]; exported: ExportedNote[] },
): AsyncGenerator<Arrival[]> {
  const sizeOf = ({ head, trash }: ExportedNote) => (trash?.version ?? head).text.length;
  for (const portion of portionsOf(exported, sizeOf)) {
    yield await arrive(store, portion, storeExported);
  }
  for (const portion of portionsOf(notes, ({ text }) => text.length)) {
    yield await arrive(store, await identify(store, portion), storeImported);
  }
}

export type Undone = 'removed' | 'kept';

async function undoArrival(batch: Batch, { id, stamp, undo }: Arrival): Promise<Undone> {
  const head = await batch.head(id);
  if (head?.stamp !== stamp) return head?.version.deleted ? 'removed' : 'kept';
  await deleteNote(batch, id);
  if (!undo?.wasInTrash) await deleteForGood(batch, id);
  return 'removed';
}

/** Takes out what an import brought, without filling the trash. A note changed since is kept. */
export async function* undoImport(store: Store, arrivals: Arrival[]): AsyncGenerator<Undone[]> {
  const undoable = arrivals.filter(({ undo }) => undo);
  for (const portion of portionsOf(undoable, () => 0)) {
    yield await changeEach(store, portion, undoArrival);
  }
}
