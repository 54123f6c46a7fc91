// What transfer/ and storage/ hand each other; neither may import the other.
import type { Splice } from './splice';
import type { Fields, Version } from './crdt/version';

/** Release 1 had no archive, and ended the text of an archived note with this tag. */
export const ARCHIVED_TAG = 'archived';

/** A note from another app. */
export interface ImportedNote {
  path: string;
  /** Stands for the source's content, and with `path` gives the note's id. Alike in every release. */
  identity: string;
  /** What `identity` is when no other file comes with it. Only of a note that may have links. */
  loneIdentity?: string;
  /** The `path` and `identity` of the note that release 1 made of it, as a plain file, not knowing its format. */
  former?: { path: string; identity: string };
  text: string;
  fields: Fields;
  trashed: boolean;
  /**
   * The edit that links the note's pictures, which are stored by now, into `text` or into what an
   * earlier import and its writer made of it. The splices are in order, and all count from its start.
   */
  linkPictures?(text: string): Splice[];
}

/** A note with all that it takes to carry on syncing after a restore. */
export interface ExportedNote {
  id: string;
  head: Version;
  /** The last live version, while a deleted note is in the trash. */
  trash?: { version: Version; deletedAt: number };
}
