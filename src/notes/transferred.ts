// What transfer/ and storage/ hand each other; neither may import the other.
import type { Fields, Version } from './crdt/version';

/** A note from another app. */
export interface ImportedNote {
  /** With the text, this gives the note's id. */
  path: string;
  text: string;
  fields: Fields;
  trashed: boolean;
}

/** A note with all that it takes to carry on syncing after a restore. */
export interface ExportedNote {
  id: string;
  head: Version;
  /** The last live version, while a deleted note is in the trash. */
  trash?: { version: Version; deletedAt: number };
}
