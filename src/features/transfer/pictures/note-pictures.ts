// What a format says of a note's pictures. No bytes are read until the import is being saved.
import type { Bytes } from '../../../base/digest';
import type { SourceFile } from '../files/source-file';
import type { PictureFiles } from './picture-files';

export interface Picture {
  name: string;
  /** Throws the reason to skip it. */
  read(): Promise<Bytes> | Bytes;
  /** The file that it is, if it is a whole one. */
  source?: SourceFile;
}

/** A picture that belongs to a note without a link, such as an Evernote resource. */
export interface AttachedPicture extends Picture {
  /** Of the marks that stand for it. With none, it goes at the end of the note. */
  keys: string[];
}

/** An `attachmentMark` in the note's text. It becomes a link if its picture comes in. */
export interface Mark {
  name: string;
  key: string;
}

/** Links to files and embedded data in the note's text are found without any of this. */
export interface NotePictures {
  /** The file that the note's relative links count from. */
  file?: SourceFile;
  /** In the order of the text. */
  marks?: Mark[];
  /** Each is stored before the next is asked for, so only one need be in memory. */
  attached?(files: PictureFiles): AsyncIterable<AttachedPicture> | Iterable<AttachedPicture>;
}

/** A picture of one of Flyleaf's own exports. */
export interface RestoredPicture {
  source: SourceFile;
  /** The file name that its bytes must have. */
  file: string;
  names: string[];
}
