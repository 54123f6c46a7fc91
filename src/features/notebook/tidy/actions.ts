// What the menu and the palette do to the chosen notes.
import { counted } from '../../../base/counted';
import type { Summary } from '../../../notes/summary';
import { findWikiLinks, linkResolver, linkWords } from '../../../notes/syntax/links';
import { applyEdits, editMany, runBulk } from '../../../state/bulk-actions';
import { leaveNotes, requireSaved } from '../../../state/note-actions';
import type { Notebook } from '../../../state/notebook';
import { notify, report } from '../../../state/notices';
import { forgetSnapshotsOf } from '../../../state/snapshot-cache';
import {
  discardCopies,
  duplicateNotes,
  mergeNotes,
  undoMerge,
} from '../../../storage/notes/copies';
import { readHeads } from '../../../storage/notes/heads';
import { loadExportCommands } from '../../transfer/for-notebook';
import { focusNote } from '../page';
import { noteUrl } from '../routes';
import { called, idsOf, type Chosen } from './chosen';

export const arePinned = (notes: Chosen) => notes.every(({ pinned }) => pinned);

export function togglePins(notebook: Notebook, notes: Chosen) {
  const pinned = !arePinned(notes);
  return editMany(notebook, {
    ids: idsOf(notes),
    change: () => ({ fields: { pinned } }),
    doing: pinned ? 'Pinning' : 'Unpinning',
    done: (count) => `${pinned ? 'Pinned' : 'Unpinned'} ${called(notes, count)}.`,
  });
}

export function archive(notebook: Notebook, notes: Chosen) {
  const { open, search, selection } = notebook;
  const ids = idsOf(notes);
  return runBulk(notebook, 'Archiving', async (onProgress) => {
    const wasOpen = open.note.id;
    // Among a search's results an archived note keeps its row, and so may stay open.
    if (!search.current.value && !notes.some(({ id, archived }) => archived && id === wasOpen)) {
      await leaveNotes(notebook, new Set(ids));
    }
    forgetSnapshotsOf(ids);
    const shownInstead = open.note.id === wasOpen ? undefined : open.note.id;
    selection.value = new Set();
    const done = (count: number) =>
      count > 0 ? `Archived ${called(notes, count)}.` : 'Already archived.';
    const change = () => ({ fields: { archived: true } });
    const outcome = await applyEdits(notebook, { ids, change, done }, onProgress);
    return {
      ...outcome,
      staysInNote: shownInstead === undefined,
      async undo(onUndone) {
        if (open.note.id === shownInstead) await notebook.openNote(wasOpen);
        return outcome.undo(onUndone);
      },
    };
  });
}

export function unarchive(notebook: Notebook, notes: Chosen) {
  notebook.selection.value = new Set();
  return editMany(notebook, {
    ids: idsOf(notes),
    change: () => ({ fields: { archived: false } }),
    doing: 'Unarchiving',
    done: (count) =>
      count > 0 ? `Put ${called(notes, count)} back in the list.` : 'Not archived.',
  });
}

/** Opens `id` if one of `going` is open, so that the editor never shows a note as it is deleted. */
async function stepAside(notebook: Notebook, going: string[], id: string): Promise<void> {
  if (going.includes(notebook.open.note.id)) await notebook.openAny([id], new Set(going));
  await requireSaved(notebook);
  forgetSnapshotsOf(going);
}

/** The keys that follow are for it. Left in the list, they would be lost, and Backspace delete it. */
const openMade = (notebook: Notebook, id: string) => notebook.openNote(id).then(focusNote);

export function duplicate(notebook: Notebook, notes: Chosen) {
  const { store } = notebook;
  return runBulk(notebook, 'Duplicating', async (onProgress) => {
    const { results: copies, failure } = await duplicateNotes(store, idsOf(notes), onProgress);
    const ids = copies.map(({ id }) => id);
    if (notes.length === 1 && ids[0]) await openMade(notebook, ids[0]);
    return {
      message: `Duplicated ${called(notes, ids.length)}.`,
      ids,
      failure,
      async undo(onUndone) {
        await stepAside(notebook, ids, notes[0].id);
        return discardCopies(store, copies, onUndone);
      },
    };
  });
}

export function merge(notebook: Notebook, notes: Chosen) {
  const { store, selection } = notebook;
  return runBulk(notebook, 'Merging', async (onProgress) => {
    // The originals stay live until it is open, so a failure here loses nothing and keeps its Undo.
    const show = (id: string) => openMade(notebook, id).catch(report('The note was not opened'));
    const made = await mergeNotes(store, idsOf(notes), show, onProgress);
    const { merged, count, trashed, relinked, failure } = made;
    forgetSnapshotsOf(trashed);
    selection.value = new Set();
    const originals =
      trashed.length === count
        ? 'The originals are in the trash.'
        : `${counted(count - trashed.length, 'original')} did not go to the trash.`;
    const links =
      relinked.length > 0 ? `, and updated the links in ${counted(relinked.length, 'note')}` : '';
    return {
      message: `Merged ${counted(count, 'note')} into one${links}. ${originals}`,
      ids: [...new Set([merged.id, ...trashed, ...relinked.map(({ id }) => id)])],
      failure,
      undo: (onUndone) =>
        undoMerge(store, made, () => stepAside(notebook, [merged.id], notes[0].id), onUndone),
    };
  });
}

/** `[[Title]]`, to paste in another note. Where the title does not name it alone, its URL. */
export async function copyLinks({ list }: Notebook, notes: Chosen): Promise<void> {
  await list.loadAll();
  const resolve = linkResolver(list.rows.value);
  const linkTo = ({ id, title }: Summary) => {
    const link = `[[${linkWords(title)}]]`;
    const target = findWikiLinks(link)[0]?.target;
    const [first, twin] = target ? resolve(target).notes : [];
    return first?.id === id && !twin ? link : noteUrl(id);
  };
  await navigator.clipboard.writeText(notes.map(linkTo).join('\n'));
  notify({ message: `Copied ${notes.length === 1 ? 'a link' : 'links'} to ${called(notes)}.` });
}

export async function exportNotes({ store, open }: Notebook, notes: Chosen): Promise<void> {
  const { exportMarkdown, exportSome } = await loadExportCommands();
  if (notes.length > 1) return exportSome(store, idsOf(notes));
  const [{ id }] = notes;
  // The open note may hold text that could not be saved.
  const text =
    id === open.note.id ? open.note.text : (await readHeads(store, [id]))[0]?.version.text;
  if (text === undefined) throw new Error('that note could not be read');
  await exportMarkdown(text, store);
}
