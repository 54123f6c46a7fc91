// Runs in a page of the extension, and fills the notebook through the product's own storage code.
import { changeNotes } from '../../../src/storage/edits/change-notes';
import { createNote } from '../../../src/storage/notes/note-commands';
import { openStore } from '../../../src/storage/db/store';

const store = openStore();

Object.assign(self, {
  seed: async (texts: string[]) =>
    changeNotes(await store, async (batch) => {
      for (const text of texts) await createNote(batch, text);
    }),
});
