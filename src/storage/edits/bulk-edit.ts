import { editVersion } from '../../notes/crdt/edit';
import { inverseOf, takeBack } from '../../notes/crdt/take-back';
import { fieldsOf, type Fields, type Version } from '../../notes/crdt/version';
import { applyInOrder, type Splice } from '../../notes/splice';
import { exceedsNoteLimit, normalizeText } from '../../notes/text';
import type { Store } from '../db/store';
import type { Batch } from './batch';
import { inPortions, type OnProgress, type Portioned } from './portions';

const FLAGS = ['pinned', 'archived'] as const;
export type Flag = (typeof FLAGS)[number];

export interface NoteChange {
  /** In order, and all counting from the text as it was given. */
  splices?: Splice[];
  fields?: Pick<Fields, Flag>;
}

/** Called under the lock, with the note as it is at that moment. */
export type ChangeOf = (text: string, fields: Fields, id: string) => NoteChange | undefined;

/** One note's edit, with what it takes to undo it. */
export interface DoneEdit {
  id: string;
  edited: Version;
  inverse: Splice[];
  flipped: Flag[];
}

export interface BulkEdit extends Pick<Portioned<never>, 'failure'> {
  done: DoneEdit[];
  /** Notes that the change would have taken past the limit of a note's size. */
  refused: string[];
}

/** More old notes than this keep nearly their rank, or they would push current ones out of sync. */
const MOST_RAISED = 50;

/** The note keeps its date: tidying a thousand old notes must not put them on top of the list. */
async function storeEdit(
  batch: Batch,
  id: string,
  before: Version,
  splices: Splice[],
  flipped: Flag[],
  among: number,
): Promise<Version> {
  const was = fieldsOf(before);
  const fields = Object.fromEntries(flipped.map((flag) => [flag, !was[flag]]));
  if (splices.length > 0) batch.keep(id, before.text, 'replaced');
  const author = { ...batch.author(), ...(among > MOST_RAISED && { rank: before.rank + 1 }) };
  const version = editVersion(before, splices.toReversed(), author, fields);
  return (await batch.put(id, version)).version;
}

/** `among` is how many notes the whole action is for. */
export async function editOne(batch: Batch, id: string, changeOf: ChangeOf, among: number) {
  const before = (await batch.head(id))?.version;
  if (!before || before.deleted) return {};
  const { text } = before;
  const was = fieldsOf(before);
  const { splices: given = [], fields = {} } = changeOf(text, was, id) ?? {};
  const splices = given
    .map((splice) => ({ ...splice, insert: normalizeText(splice.insert) }))
    .filter(({ at, remove, insert }) => text.slice(at, at + remove) !== insert);
  const flipped = FLAGS.filter((flag) => fields[flag] === !was[flag]);
  if (splices.length + flipped.length === 0) return {};
  const after = applyInOrder(text, splices);
  if (after.length > text.length && exceedsNoteLimit(after)) return { refused: id };
  const edited = await storeEdit(batch, id, before, splices, flipped, among);
  return { done: { id, edited, inverse: inverseOf(text, splices), flipped } };
}

/** Edits the text or the flags of many notes. Those that are not live are passed over. */
export async function editNotes(
  store: Store,
  ids: readonly string[],
  changeOf: ChangeOf,
  onProgress?: OnProgress,
): Promise<BulkEdit> {
  const { results, failure } = await inPortions(
    store,
    [...new Set(ids)].map((id) => ({ id })),
    (batch, { id }) => editOne(batch, id, changeOf, ids.length),
    onProgress,
  );
  return {
    done: results.flatMap(({ done }) => done ?? []),
    refused: results.flatMap(({ refused }) => refused ?? []),
    failure,
  };
}

export async function undoOne(
  batch: Batch,
  { id, edited, inverse, flipped }: DoneEdit,
  among: number,
): Promise<boolean> {
  const current = (await batch.head(id))?.version;
  if (!current || current.deleted) return false;
  // The same text has other labels once a later action has been undone.
  const isSame = inverse.length === 0 || current.text === edited.text;
  const splices = isSame ? inverse : takeBack(edited, inverse, current);
  const stillSet = flipped.filter((flag) => fieldsOf(current)[flag] === fieldsOf(edited)[flag]);
  if (splices.length + stillSet.length > 0)
    await storeEdit(batch, id, current, splices, stillSet, among);
  return splices.length === inverse.length;
}

/**
 * Takes back these edits and nothing else. Each result says whether all of a note's edit could be:
 * what has been typed over or deleted since stays as it is.
 */
export function undoEdits(
  store: Store,
  done: readonly DoneEdit[],
  onProgress?: OnProgress,
): Promise<Portioned<boolean>> {
  return inPortions(store, done, (batch, edit) => undoOne(batch, edit, done.length), onProgress);
}
