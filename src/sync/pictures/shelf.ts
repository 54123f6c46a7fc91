import type { Bytes } from '../../base/digest';

/** What a listing shows of a picture's file. */
export interface Copy {
  /** The length of the picture in it, if the listing tells. */
  size?: number;
  /** Changes when the file does, as far as the listing shows. */
  revision: string;
}

/**
 * The part of a remote that keeps pictures, by file name. It goes by the remote's last listing.
 * Nothing removes a picture, as no device can know that no other will ever need it.
 */
export interface PictureShelf {
  /** `flagged`: some device could not use the file, and asks one that has the picture to check it. */
  find(file: string): Promise<{ copy?: Copy; flagged: boolean }>;
  /** Undefined if the file is gone or cannot be opened. The caller checks the hash. */
  read(file: string, signal: AbortSignal): Promise<Bytes | undefined>;
  /** Overwrites. `too-large`: the remote will not take this picture, but may take others. */
  write(file: string, bytes: Bytes, signal: AbortSignal): Promise<'written' | 'too-large'>;
  setFlag(file: string, flagged: boolean, signal: AbortSignal): Promise<void>;
}
