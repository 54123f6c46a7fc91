import { narrowSplices } from '../../../notes/crdt/narrow';
import { hasPictureExtension } from '../../../notes/pictures/file-name';
import { readHeader } from '../../../notes/pictures/headers';
import type { Notebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote, editNote } from '../../../storage/notes/note-commands';
import { page } from '../page';

const HEADER_BYTES = 4096;
const TYPES = ['png', 'jpeg', 'gif', 'webp', 'avif', 'svg+xml'].map((type) => `image/${type}`);

/** One that only claims to be a picture counts, so that its refusal names the cause. */
async function isMeantAsPicture(file: File): Promise<boolean> {
  if (file.type.startsWith('image/') || hasPictureExtension(file.name)) return true;
  const header = readHeader(new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer()));
  // A note may well begin with a drawing.
  return header !== undefined && (header.type !== 'svg' || !file.name.includes('.'));
}

export const areAllPictures = async (files: File[]): Promise<boolean> =>
  (await Promise.all(files.map(isMeantAsPicture))).every(Boolean);

export function choosePictures(): void {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, accept: TYPES.join() });
  input.onchange = () => page.editor?.insertPictures([...(input.files ?? [])]);
  input.click();
}

/** Where an offset in `seen` is in `text`. */
function movedOffset(seen: string, text: string, offset: number): number {
  for (const { at, remove, insert } of narrowSplices(seen, text)) {
    if (at < offset) offset = Math.max(at, offset - remove) + insert.length;
  }
  return offset;
}

/** For links whose note was left while their pictures were being stored. */
export async function insertInto(
  notebook: Notebook,
  id: string,
  seen: string,
  at: number,
  links: string,
): Promise<void> {
  await notebook.open.saver.settle();
  const head = await changeNotes(notebook.store, async (batch) => {
    // It was still blank, and so never stored, or has been deleted since.
    if ((await batch.head(id))?.version.deleted !== false) return createNote(batch, links);
    return editNote(batch, id, (text) => [
      { at: movedOffset(seen, text, at), remove: 0, insert: links },
    ]);
  });
  notify({
    message:
      head.id === id
        ? 'The picture is in the note that you left.'
        : 'The picture is in a note of its own.',
    action: { label: 'Open it', run: () => notebook.openNote(head.id) },
  });
}
