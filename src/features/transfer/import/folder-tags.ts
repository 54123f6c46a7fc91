// Flyleaf has no folders. A nested tag can stand for one, if the user asks for it after the import.
import { tagNameAt } from '../../../notes/syntax/inline/tag';
import { sharedDepth } from '../files/paths';
import type { FoundNote } from './findings';
import { tagOf } from './note-text';

const wordsOf = (folder: string) => folder.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*/gu)?.join('-');

/** As much of the path as fits in a tag. A folder named only by signs or emoji is passed over. */
function tagOfFolders(folders: string[]): string | undefined {
  const [top, ...below] = folders.flatMap((folder) => wordsOf(folder)?.replace(/_+$/, '') ?? []);
  let tag = tagOf(top ?? '');
  for (const folder of below) {
    const deeper = `${tag}/${folder}`;
    if (tagNameAt(`#${deeper}`, 0) !== deeper) break;
    tag = deeper;
  }
  return tag || undefined;
}

/** The folders that all the notes are in, such as the vault itself, tell none apart and get no tag. */
export function findFolderTags(notes: FoundNote[]): void {
  const depth = sharedDepth(notes);
  const tags = new Map<string, string | undefined>();
  for (const note of notes) {
    const folders = note.place?.slice(depth, -1) ?? [];
    const path = folders.join('/');
    if (!tags.has(path)) tags.set(path, tagOfFolders(folders));
    if (!note.trashed) note.folderTag = tags.get(path);
  }
}
