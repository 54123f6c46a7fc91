import { inject, reactive, shallowRef, watch, type InjectionKey } from 'vue';
import { inspectHead } from '../storage/notes/inspect-head';
import { readCurrentHead } from '../storage/edits/draft';
import { hasMergeNotice } from '../storage/edits/merge-notice';
import { isParkedKey } from '../storage/edits/parked-edits';
import type { Store } from '../storage/db/store';
import type { Startable } from '../storage/notes/days';
import { holdInput } from './input/hold-input';
import { writeCache } from './local-cache';
import { onNotesChanged } from './note-changes';
import { createNoteList } from './note-list';
import { report } from './notices';
import { createOpenNote } from './open-note';
import { createSearch } from './search';
import { forgetSnapshotsOf } from './snapshot-cache';
import { applyView, cachedView, VIEW_CACHE } from './view';

/**
 * The reactive notebook of one tab: the list, the search and the open note, kept current.
 * `beforeShowing` is awaited for the text of each note that is opened.
 */
export function createNotebook(store: Store, beforeShowing?: (text: string) => Promise<void>) {
  const view = reactive(cachedView());
  const list = createNoteList(store, () => view.order);
  const search = createSearch(store, list);
  const open = createOpenNote(store);
  const { note, stored, exists, saver } = open;
  /** Notes chosen together in the list. Empty while only the open note is. */
  const selection = shallowRef<ReadonlySet<string>>(new Set());
  /** The open note's id, if a merge may have kept some of its lines twice. */
  const collidedNote = shallowRef<string>();
  /** The last note asked for, which may still be loading. */
  let wanted = '';

  /** False if there is no such live note. When calls overlap, the last one wins. */
  async function openNote(id: string): Promise<boolean> {
    wanted = id;
    const held = saver.find(id)?.draft;
    const isHeld = held && !(held.settled && (held.version.deleted || held.deletedElsewhere));
    // On a switch the stored head is a read away, and edits that others left pending follow as a
    // patch. A tab's first note has them from the start: they are the last keys of a closed tab.
    let head = isHeld || !note.id ? undefined : (await inspectHead(store, id)).head;
    if (!isHeld) head ??= await readCurrentHead(store, id);
    if (!isHeld && head?.version.deleted !== false) return false;
    if (head) await beforeShowing?.(head.version.text);
    if (wanted === id && note.id !== id) open.showHead(id, head);
    return true;
  }

  /** At once, so that the very next key lands in it. */
  function newNote() {
    open.showBlank();
    wanted = note.id;
  }

  async function openOrStart({ id, opening }: Startable) {
    if (await openNote(id)) return;
    await beforeShowing?.(opening.text);
    if (wanted === id) open.showOpening(id, opening);
  }

  /** By default today. */
  async function openDay(day?: string) {
    const { findDay } = await import(/* webpackChunkName: "today" */ '../storage/notes/days');
    // The template is found by its title, which may just have been typed.
    if (saver.saving.value) await saver.settle();
    await openOrStart(await findDay(store, day));
  }

  /** Opens the first of `preferred` that is live, or else the top of the list, or a blank note. */
  async function openAny(preferred: string[] = [], except = new Set<string>()) {
    for (const id of [...preferred, ...list.listed.value.map((row) => row.id)]) {
      if (!except.has(id) && (await openNote(id))) return;
    }
    newNote();
  }

  async function followStore(ids: string[]) {
    await Promise.all([list.refresh(ids), search.refresh(ids)]);
    if (ids.includes(note.id)) await saver.settleUnlessDue();
  }

  async function afterStoring([id, now]: [string, typeof stored.value]) {
    const collided = now.stamp > 0 && (await hasMergeNotice(store, id));
    if (id === note.id) collidedNote.value = collided ? id : undefined;
  }

  onNotesChanged(followStore);
  watch([() => note.id, stored], (now) =>
    afterStoring(now).catch(report('The note could not be brought up to date')),
  );
  watch([() => note.id, search.typed], () => (selection.value = new Set()));
  watch(open.deletedElsewhere, (deleted) => deleted && forgetSnapshotsOf([note.id]));
  watch(view, () => {
    applyView(view);
    writeCache(VIEW_CACHE, view);
  });
  document.addEventListener('visibilitychange', () =>
    document.hidden ? saver.leave(false) : saver.takeUpParked(),
  );
  window.addEventListener('storage', ({ key }) => {
    if (key && isParkedKey(key) && !document.hidden) void saver.takeUpParked();
  });
  window.addEventListener('pagehide', ({ persisted }) => saver.leave(!persisted));

  return {
    store,
    view,
    list,
    search,
    open,
    selection,
    exists,
    collidedNote,
    newNote,
    // These take a while, in which a key must not reach the note that is being left.
    openNote: (id: string) => holdInput(openNote(id)),
    openDay: (day?: string) => holdInput(openDay(day)),
    openOrStart: (note: Startable) => holdInput(openOrStart(note)),
    openAny: (...choice: Parameters<typeof openAny>) => holdInput(openAny(...choice)),
  };
}

export type Notebook = ReturnType<typeof createNotebook>;

export const NOTEBOOK: InjectionKey<Notebook> = Symbol('notebook');

export function useNotebook(): Notebook {
  const notebook = inject(NOTEBOOK);
  if (!notebook) throw new Error('This component needs a notebook to be provided.');
  return notebook;
}
