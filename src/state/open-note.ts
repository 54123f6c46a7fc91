import { reactive, ref, shallowRef, watch } from 'vue';
import { newNoteId } from '../notes/random-id';
import { applySplices, splicesBetween, type Splice } from '../notes/splice';
import { fieldsOf, type Fields, type Version } from '../notes/crdt/version';
import type { Head } from '../storage/db/schema';
import type { Store } from '../storage/db/store';
import { createSaver, type HeldNote } from './saver';

/** The note in the editor, and the one deep watcher that takes its every change to storage. */
export function createOpenNote(store: Store) {
  /** `edits` are the editor's positions for the next change of `text`. */
  const note = reactive({ id: '', text: '', edits: [] as Splice[] });
  /** How `text` last changed, when that was not in the editor. */
  const patch = shallowRef<{ splices: Splice[]; undoable: boolean } | null>(null);
  /** The note as last stored. `stamp` is 0 until it is. */
  const stored = shallowRef({ stamp: 0, text: '', fields: {} as Fields });
  /** False for a new note that nobody has typed in, and for one that was deleted. */
  const exists = ref(false);
  /** The note was deleted while this tab showed it. Its text stays, and typing brings it back. */
  const deletedElsewhere = ref(false);
  const composing = ref(false);
  let shown: HeldNote | undefined;

  const saver = createSaver(store, {
    isShown: (held) => held === shown,
    isComposing: () => composing.value,
    update(held, splices) {
      if (held !== shown) return;
      if (splices) {
        patch.value = { splices, undoable: false };
        mirror(held);
      }
      const { draft } = held;
      const isNews = draft.deletedElsewhere !== deletedElsewhere.value;
      if (isNews || draft.stamp !== stored.value.stamp) describe(held);
    },
  });

  watch(
    note,
    () => {
      if (!shown || note.text === shown.text) return;
      const { text, edits } = note;
      const splices =
        edits.length > 0 ? edits.map((edit) => ({ ...edit })) : splicesBetween(shown.text, text);
      shown.text = text;
      note.edits = [];
      saver.write(shown, splices);
      exists.value = true;
      deletedElsewhere.value = false;
    },
    // Not a tick later: the tab may be closing.
    { deep: true, flush: 'sync' },
  );

  // A change from elsewhere waits for the composition to end.
  watch(composing, (now) => now || saver.settle());

  function mirror(held: HeldNote) {
    // The text first, or the watcher would take the old one for an edit.
    note.text = held.text;
    note.edits = [];
    note.id = held.draft.id;
  }

  function describe({ draft }: HeldNote) {
    const { stamp, version, settled } = draft;
    deletedElsewhere.value = settled && draft.deletedElsewhere;
    exists.value = !settled || (stamp !== 0 && !version.deleted && !draft.deletedElsewhere);
    stored.value = { stamp, text: version.text, fields: fieldsOf(version) };
  }

  function show(held: HeldNote) {
    const isSwitch = shown !== undefined;
    shown = held;
    patch.value = null;
    mirror(held);
    describe(held);
    if (isSwitch) void saver.settle();
  }

  return {
    note,
    patch,
    stored,
    exists,
    deletedElsewhere,
    composing,
    saver,

    /** Text that this tab still holds is newer than any head, so it comes first. */
    showHead(id: string, head?: Head) {
      show(saver.find(id) ?? saver.hold(id, head));
    },

    showBlank() {
      show(saver.hold(newNoteId(store.random)));
    },

    /** Starts a note with a derived id. Its opening is stored with the first key. */
    showOpening(id: string, opening: Version) {
      show(saver.hold(id, undefined, opening));
    },

    /** Shows an addition that is only written once the writer types something. */
    offer(splices: Splice[]) {
      if (!shown || splices.length === 0) return;
      shown.unwritten.push(...splices);
      shown.text = applySplices(shown.text, splices);
      patch.value = { splices, undoable: false };
      mirror(shown);
    },

    /** An edit by the writer, made outside the editor. */
    edit(splices: Splice[]) {
      patch.value = { splices, undoable: true };
      note.edits.push(...splices);
      note.text = applySplices(note.text, splices);
    },
  };
}

export type OpenNote = ReturnType<typeof createOpenNote>;
