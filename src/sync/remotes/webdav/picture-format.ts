import { base32, type Bytes } from '../../../base/digest';
import { decrypt, encrypt, ENVELOPE_BYTES } from './envelope';
import { hmac, type Keys } from './keys';

/** It sorts after the notes' files, as release 1 reads only the first page of a listing. */
export const PICTURE_PREFIX = 'pic1.';

/** How pictures become files. docs/internals/formats.md gives both formats. */
export interface PictureFormat {
  /** How much longer a file is than its picture. */
  overhead: number;
  nameOf(file: string): Promise<string>;
  pack(name: string, bytes: Bytes): Promise<Bytes>;
  /** Undefined if it cannot be opened. */
  unpack(name: string, contents: Bytes): Promise<Bytes | undefined>;
}

export const plainPictures: PictureFormat = {
  overhead: 0,
  // The type goes first: a server would hand out a `.svg` as a page, which may run scripts.
  nameOf: async (file) => PICTURE_PREFIX + file.split('.').reverse().join('.'),
  pack: async (_name, bytes) => bytes,
  unpack: async (_name, contents) => contents,
};

export function encryptedPictures(keys: Keys): PictureFormat {
  return {
    overhead: ENVELOPE_BYTES,
    nameOf: async (file) =>
      PICTURE_PREFIX + base32(await hmac(keys, `picture:${file}`)).slice(0, 32),
    pack: (name, bytes) => encrypt(keys, name, bytes),
    async unpack(name, contents) {
      const bytes = await decrypt(keys, name, contents);
      return typeof bytes === 'string' ? undefined : bytes;
    },
  };
}
