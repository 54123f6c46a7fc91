/** Why a note's pictures have not gone with its text. */
export type PictureDelay = 'to-follow' | 'too-large' | 'unlinked';

/** Where the pictures that notes use stand with one remote. */
export interface PictureReport {
  /** Files that this device lacks, and that the remote can bring. */
  coming: string[];
  /** Files that this device lacks, and that another holds but cannot send this way. */
  outOfReach: string[];
  /** The chunks of pictures that are arriving over several turns, while there are any. */
  parts?: { done: number; total: number };
  /** Of those held here: how many the server or another device is waiting for. */
  toSend: number;
  /** How many wait for a first other device, and how many are here only, being too large. */
  unasked: number;
  tooLarge: number;
  /** The notes with a picture that is held here and has not got across. */
  delayed: Record<string, PictureDelay>;
  /** Pictures that this device lacks, and whose files on the server cannot be used. */
  damaged: number;
  /** Why the last try to move some picture failed. Notes sync all the same. */
  problem?: string;
}

/** What another device lacks of the pictures that this one holds. */
export interface LackedPictures {
  /** Those that the catch-up will bring it, and those that need a server. Lower bounds. */
  toSend: number;
  tooLarge: number;
  /** The notes whose pictures it is not known to have. */
  notes: string[];
}

export const NOTHING_PENDING: PictureReport = {
  coming: [],
  outOfReach: [],
  toSend: 0,
  unasked: 0,
  tooLarge: 0,
  delayed: {},
  damaged: 0,
};
