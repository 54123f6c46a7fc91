// Runs in a page of the extension, and fills the notebook through the product's own storage code.
import { changeNotes } from '../../../src/storage/edits/change-notes';
import { createNote } from '../../../src/storage/notes/note-commands';
import { openStore } from '../../../src/storage/db/store';
import { addPicture } from '../../../src/storage/pictures/pictures';

const store = openStore();

Object.assign(self, {
  async storePictures(pictures: number[][]) {
    for (const bytes of pictures) await addPicture(await store, Uint8Array.from(bytes));
  },
  seed: async (texts: string[]) =>
    changeNotes(await store, async (batch) => {
      for (const text of texts) await createNote(batch, text);
    }),
});
