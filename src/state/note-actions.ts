import { counted } from '../base/counted';
import { titleKey, titleOf, UNTITLED } from '../notes/syntax/title';
import { changeNotes } from '../storage/edits/change-notes';
import {
  createNote,
  createRecovered,
  deleteNote,
  restoreNote,
  setFields,
} from '../storage/notes/note-commands';
import { deleteForGood } from '../storage/notes/trash';
import type { Notebook } from './notebook';
import { notify } from './notices';
import { forgetSnapshotsOf } from './snapshot-cache';

// What the writer does to whole notes. Loaded on demand, as it brings the merge code along.

/** Acting on the stored note while the editor holds newer text would leave that text behind. */
async function requireSaved({ open: { saver } }: Notebook): Promise<void> {
  await saver.settle();
  if (saver.failure.value) throw new Error(`the latest text is not saved (${saver.failure.value})`);
}

async function eachNote(
  { store, list }: Notebook,
  ids: string[],
  command: typeof deleteForGood | typeof deleteNote,
): Promise<void> {
  await changeNotes(store, async (batch) => {
    await Promise.all(ids.map((id) => batch.head(id)));
    for (const id of ids) await command(batch, id);
  });
  await list.refresh(ids);
}

export async function restoreNotes(notebook: Notebook, ids: string[]): Promise<void> {
  await eachNote(notebook, ids, restoreNote);
  await notebook.open.saver.settle();
  await notebook.openAny(ids);
}

export async function purgeNotes(notebook: Notebook, ids: string[]): Promise<void> {
  forgetSnapshotsOf(ids);
  await eachNote(notebook, ids, deleteForGood);
}

/** Moves the selected notes, or else the open one, to the trash. */
export async function deleteChosen(notebook: Notebook): Promise<void> {
  const { open, selection, search } = notebook;
  if (selection.value.size === 0 && !notebook.exists.value) return;
  const { id, text } = open.note;
  const ids = selection.value.size > 0 ? [...selection.value] : [id];
  const rows = search.rows.value.map((row) => row.id);
  const place = Math.max(0, rows.indexOf(id));
  const nearest = [...rows.slice(place), ...rows.slice(0, place).reverse()];
  const gone = new Set(ids);

  await requireSaved(notebook);
  // Away from it first, so that the editor keeps its caret and undo history for an Undo.
  if (gone.has(open.note.id)) await notebook.openAny(nearest, gone);
  await eachNote(notebook, ids, deleteNote);
  forgetSnapshotsOf(ids);
  selection.value = new Set();
  const what =
    gone.has(id) && ids.length === 1
      ? `“${titleOf(text) || UNTITLED}”`
      : counted(ids.length, 'note');
  notify({
    topic: 'deleted',
    message: `Moved ${what} to the trash.`,
    action: { label: 'Undo', run: () => restoreNotes(notebook, ids) },
  });
}

export async function togglePin(notebook: Notebook): Promise<void> {
  const { store, open, exists } = notebook;
  if (!exists.value) return;
  const { id } = open.note;
  const pinned = !open.stored.value.fields.pinned;
  await requireSaved(notebook);
  await changeNotes(store, (batch) => setFields(batch, id, { pinned }));
  await open.saver.settle();
}

/** Opens the note with this title, making it if there is none. */
export async function followLink(notebook: Notebook, title: string): Promise<void> {
  const { store, list } = notebook;
  await Promise.all([notebook.open.saver.settle(), list.loadAll()]);
  const text = `# ${title}\n\n`;
  const keys = [titleKey(title), titleKey(titleOf(text))];
  const titled = list.rows.value.filter((row) => keys.includes(titleKey(row.title)));
  const found = titled.find((row) => row.title === title) ?? titled[0];
  const { id } = found ?? (await changeNotes(store, (batch) => createNote(batch, text)));
  await list.refresh([id]);
  await notebook.openNote(id);
}

/** Brings back an earlier text as an edit, so that Undo reverts it and history keeps both. */
export async function restoreText(notebook: Notebook, id: string, text: string): Promise<void> {
  const { store, open } = notebook;
  const { wordSplices } = await import(
    /* webpackChunkName: "word-diff" */ '../notes/crdt/word-diff'
  );
  await changeNotes(store, (batch) => batch.keep(id, open.note.text, 'restore'));
  if (open.note.id !== id) throw new Error('that note is no longer open');
  open.edit(wordSplices(open.note.text, text));
}

/** Keeps words that have no place in any note, and returns the id of the note that holds them. */
export async function keepRecovered({ store }: Notebook, words: string): Promise<string> {
  return (await changeNotes(store, (batch) => createRecovered(batch, words))).id;
}
