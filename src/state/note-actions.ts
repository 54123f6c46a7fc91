import { counted } from '../base/counted';
import { causeOf } from '../base/errors';
import { narrowSplices } from '../notes/crdt/narrow';
import { linkResolver } from '../notes/syntax/links';
import { titleOf, UNTITLED } from '../notes/syntax/title';
import type { Batch } from '../storage/edits/batch';
import { changeNotes } from '../storage/edits/change-notes';
import { inPortions } from '../storage/edits/portions';
import {
  createNote,
  createRecovered,
  deleteNote,
  restoreNote,
  setFields,
} from '../storage/notes/note-commands';
import { readHeads } from '../storage/notes/heads';
import { deleteForGood } from '../storage/history/trash';
import { picturesOfNotes, removeIfUnused } from '../storage/pictures/removal';
import { isOfferedBack, leftTheTrash, offerBack, type Deletion } from './deletions';
import { holdInput } from './input/hold-input';
import { onNotesChanged } from './note-changes';
import type { Notebook } from './notebook';
import { notify, report, type Notice } from './notices';
import { withProgress } from './progress';
import { forgetSnapshotsOf } from './snapshot-cache';

// What the writer does to whole notes. Loaded on demand, as it brings the merge code along.

let lastAction: Promise<unknown> = Promise.resolve();

/** In the order asked for: an Undo waits for its deletion, and a double click makes one note. */
export function inTurn<Result>(action: () => Promise<Result>): Promise<Result> {
  const done = lastAction.then(action);
  lastAction = Promise.allSettled([done]);
  return done;
}

/** Acting on the stored note while the editor holds newer text would leave that text behind. */
export async function requireSaved({ open: { saver } }: Notebook): Promise<void> {
  await saver.settle();
  if (saver.failure.value) throw new Error(`the latest text is not saved (${saver.failure.value})`);
}

/** Throws if it changed nothing. If it stops partway, gives the notes that it did, and the error. */
async function eachNote(
  { store, list }: Notebook,
  ids: string[],
  doing: string,
  command: (batch: Batch, id: string) => Promise<unknown>,
): Promise<{ done: string[]; stop?: Error }> {
  const notes = ids.map((id) => ({ id }));
  const { results, failure } = await withProgress(doing, (onProgress) =>
    inPortions(store, notes, (batch, { id }) => command(batch, id), onProgress),
  );
  if (failure && results.length === 0) throw failure.error;
  const done = ids.slice(0, results.length);
  await list.refresh(done);
  if (!failure) return { done };
  const part = `it stopped after ${counted(done.length, 'note')} (${causeOf(failure.error)})`;
  return { done, stop: new Error(part, { cause: failure.error }) };
}

async function restoreAndOpen(notebook: Notebook, ids: string[]): Promise<void> {
  const { done, stop } = await eachNote(notebook, ids, 'Restoring', restoreNote);
  leftTheTrash(done);
  if (stop) throw stop;
  await notebook.open.saver.settle();
  await notebook.openAny(ids);
}

export const restoreNotes = (notebook: Notebook, ids: string[]): Promise<void> =>
  holdInput(restoreAndOpen(notebook, ids));

export async function purgeNotes(notebook: Notebook, ids: string[]): Promise<void> {
  forgetSnapshotsOf(ids);
  const pictures = await picturesOfNotes(notebook.store, ids);
  const { done, stop } = await eachNote(notebook, ids, 'Deleting', deleteForGood);
  leftTheTrash(done);
  if (stop) throw stop;
  // Not awaited: it reads every text, and waits for any import to end.
  removeIfUnused(notebook.store, pictures).catch(report('Its pictures could not be removed'));
}

let hearsRestores = false;

/** Undo has nothing to offer once another tab or device has restored the note. */
function hearRestores({ store }: Notebook): void {
  if (hearsRestores) return;
  hearsRestores = true;
  onNotesChanged((ids) =>
    inTurn(async () => {
      const heads = await readHeads(store, ids.filter(isOfferedBack));
      leftTheTrash(heads.flatMap(({ id, version }) => (version.deleted ? [] : id)));
    }),
  );
}

/** If one of these notes is open, opens the nearest other one in the list. */
export async function leaveNotes(notebook: Notebook, ids: Set<string>): Promise<void> {
  const { open, search } = notebook;
  if (!ids.has(open.note.id)) return;
  const rows = search.rows.value.map((row) => row.id);
  const place = Math.max(0, rows.indexOf(open.note.id));
  await notebook.openAny([...rows.slice(place), ...rows.slice(0, place).reverse()], ids);
  // Keys that came meanwhile would bring the note back if they were stored after its deletion.
  await requireSaved(notebook);
}

async function moveToTrash(notebook: Notebook, deletion: Deletion): Promise<void> {
  const { store, selection } = notebook;
  await requireSaved(notebook);
  const heads = await readHeads(store, [...deletion.ids]);
  const live = heads.filter(({ version }) => !version.deleted);
  const ids = live.map(({ id }) => id);
  deletion.ids = new Set(ids);
  if (!live[0]) return;

  // Away from it first, so that the editor keeps its caret and undo history for an Undo.
  await leaveNotes(notebook, deletion.ids);
  const { done, stop } = await eachNote(notebook, ids, 'Moving to the trash', deleteNote);
  deletion.ids = new Set(done);
  forgetSnapshotsOf(done);
  // Those that are left stay selected, for another try.
  selection.value = new Set(ids.slice(done.length));
  const left = stop
    ? ` ${counted(ids.length - done.length, 'note')} could not be moved: ${causeOf(stop.cause)}`
    : '';
  const what = live[1]
    ? counted(done.length, 'note')
    : `“${titleOf(live[0].version.text) || UNTITLED}”`;
  deletion.notice = {
    topic: 'deleted',
    message: `Moved ${what} to the trash.${left}`,
    error: stop !== undefined,
    action: { label: 'Undo', run: () => undoDeletion(notebook, deletion) },
  };
  notify(deletion.notice);
  hearRestores(notebook);
}

export function deleteNotes(notebook: Notebook, deletion: Deletion): Promise<void> {
  return inTurn(() =>
    moveToTrash(notebook, deletion).finally(() => deletion.notice || deletion.ids.clear()),
  );
}

export function undoDeletion(notebook: Notebook, deletion: Deletion): Promise<void> {
  return inTurn(async () => {
    if (deletion.ids.size > 0) await restoreNotes(notebook, [...deletion.ids]);
  });
}

export async function setPinned(notebook: Notebook, id: string, pinned: boolean): Promise<void> {
  await requireSaved(notebook);
  await changeNotes(notebook.store, (batch) => setFields(batch, id, { pinned }));
  await notebook.open.saver.settle();
}

export const openingOf = (title: string) => `# ${title}\n\n`;

export async function findLive({ open, list }: Notebook, target: string) {
  await Promise.all([open.saver.settle(), list.loadAll()]);
  return linkResolver(list.rows.value)(target);
}

async function openOrCreate(notebook: Notebook, title: string, found?: { id: string }) {
  const { store, list } = notebook;
  const { id } =
    found ?? (await changeNotes(store, (batch) => createNote(batch, openingOf(title))));
  await list.refresh([id]);
  await notebook.openNote(id);
}

/** Opens the note with this title, making it if there is none. */
export function startNote(notebook: Notebook, title: string): Promise<void> {
  return inTurn(async () => {
    const { note, heading, byAlias } = await findLive(notebook, title);
    await openOrCreate(notebook, title, heading || byAlias ? undefined : note);
  });
}

/** Says that a note is in the trash, and offers to restore it for as long as it is. */
export function offerFromTrash(notebook: Notebook, note: { id: string; title: string }): void {
  const notice: Notice = {
    message: `“${note.title}” is in the trash.`,
    action: { label: 'Restore', run: () => restoreNotes(notebook, [note.id]) },
  };
  offerBack(note.id, notice);
  hearRestores(notebook);
}

/** Brings back an earlier text as an edit, so that Undo reverts it and history keeps both. */
export async function restoreText(notebook: Notebook, id: string, text: string): Promise<void> {
  const { store, open } = notebook;
  const current = () => {
    if (open.note.id !== id) throw new Error('that note is no longer open');
    return open.note.text;
  };
  const replaced = current();
  await changeNotes(store, (batch) => batch.keep(id, replaced, 'restore'));
  // Words that arrived meanwhile were not in the difference that the writer saw.
  if (current() !== replaced) throw new Error('the note has just changed; look at it again');
  open.edit(narrowSplices(replaced, text));
}

/** Keeps words that have no place in any note, and returns the id of the note that holds them. */
export async function keepRecovered({ store }: Notebook, words: string): Promise<string> {
  return (await changeNotes(store, (batch) => createRecovered(batch, words))).id;
}
