// What the editor and the preview, which may not touch storage, are given to show pictures with.
import type { Bytes } from '../../base/digest';

export type Absence = 'missing' | 'on-its-way' | 'needs-server';

export type PictureState =
  { kind: 'stored'; file: string; width: number; height: number } | { kind: Absence };

export interface OpenPicture {
  /** For an `img`. It makes no request. */
  url: string;
  /** Call it once the picture is no longer shown, or its bytes stay in memory. */
  release(): void;
}

export interface PictureSource {
  /** `target` is a `PictureLink`'s. It reads no picture's bytes. */
  find(target: string): Promise<PictureState>;
  /** What `find` last gave, at once. */
  known(target: string): PictureState | undefined;
  open(file: string): Promise<OpenPicture>;
  blob(file: string): Promise<Blob>;
  /** Stores a picture, and gives its file name. Throws a `PictureError` if it is refused. */
  add(bytes: Bytes, name?: string): Promise<string>;
  /** Wrap `add` and the writing of the link in it, or the picture may be removed in between. */
  keepWhile<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Calls when `known` has changed for some targets. Returns the function that stops it. */
  onChange(listener: (targets: string[]) => void): () => void;
}

const ABSENCES: Record<Absence | 'damaged', string> = {
  missing: 'Picture missing',
  'on-its-way': 'Picture on its way',
  'needs-server': 'Picture over 2 MB, needs a server to sync',
  damaged: 'Picture cannot be shown',
};

/** What stands in a picture's place. */
export const absenceWords = (kind: Absence | 'damaged', name: string): string =>
  name ? `${ABSENCES[kind]}: ${name}` : ABSENCES[kind];
