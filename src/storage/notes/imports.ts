import { derivedNoteId, derivedWriterId } from '../../notes/crdt/derived';
import { editVersion, tombstoneOf, typedVersion } from '../../notes/crdt/edit';
import type { ExportedNote, ImportedNote } from '../../notes/transferred';
import { compareVectors } from '../../notes/crdt/version';
import type { Batch } from '../edits/batch';
import { changeNotes } from '../edits/change-notes';
import { takeIn } from '../sync-state/intake';
import { deleteNote, restoreNote } from './note-commands';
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
}

type Fate = Pick<Arrival, 'fate' | 'undo'>;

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
 * Two devices that import one file reach the same id and labels, and so end with one note. The
 * writer comes from the text itself, as one writer's labels must never stand for two texts.
 */
async function withDerivedIds(note: ImportedNote) {
  const seed = `import:${note.path.length}:${note.path}:`;
  const [id, writer] = await Promise.all([
    derivedNoteId(seed + note.identity),
    derivedWriterId(`writer:${seed}${note.text}`),
  ]);
  return { ...note, id, writer };
}

async function storeImported(
  batch: Batch,
  { id, writer, text, fields, trashed }: ImportedNote & { id: string; writer: string },
): Promise<Fate> {
  const before = await batch.head(id);
  if (before?.version.deleted === false) return { fate: 'present' };

  const now = batch.store.now();
  const { created = now, modified = now, pinned } = fields;
  // Ranked by its own date, an old note does not push current ones out of the sync area.
  const author = { ...batch.author(), rank: Math.max(0, Math.min(modified, now)) };
  const typed = typedVersion(text, { writer, rank: author.rank });
  const version = editVersion(typed, [], author, {
    created,
    modified,
    pinned: pinned || undefined,
  });

  const wasInTrash = !!before && !!(await batch.trashed(id));
  if (trashed) {
    if (wasInTrash) return { fate: 'present' };
    if (!before) await batch.put(id, tombstoneOf(version, author));
    batch.setTrash(id, version);
  } else if (before) await restoreNote(batch, id, version);
  else await batch.put(id, version);
  return { fate: trashed ? 'trashed' : 'new', undo: { wasInTrash } };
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
    return { id: item.id, stamp: (await batch.head(item.id))?.stamp ?? 0, ...fate };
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
    yield await arrive(store, await Promise.all(portion.map(withDerivedIds)), storeImported);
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
