import { base32, joinBytes, type Bytes } from '../../../base/digest';
import { hashRecord, type NoteRecord } from '../../../notes/crdt/record';
import type { Reading } from '../../remote';
import { hmac, type Keys } from './keys';

/** How records become files. docs/internals/formats.md gives both formats. */
export interface FileFormat {
  /** How much longer a file is than its record. */
  overhead: number;
  isRecord(name: string): boolean;
  /** If a later release wrote this file, what stands for its note in the name. */
  newerLabel(name: string): string | undefined;
  labelOf(id: string): Promise<string>;
  nameOf(record: { id: string; hash: string }): Promise<string>;
  pack(name: string, record: NoteRecord): Promise<Bytes>;
  unpack(name: string, file: Bytes): Promise<Reading>;
}

const PLAIN_NAME = /^n1\.([a-z2-7]{10})\.([a-z2-7]{12})$/;
const ENCRYPTED_NAME = /^e1\.[a-z2-7]{16}\.[a-z2-7]{16}$/;
const NEWER_NAME = /^[ne](?:[2-9]|[1-9]\d+)\.([a-z2-7]{10}|[a-z2-7]{16})\./;

const newerLabel = (name: string) => NEWER_NAME.exec(name)?.[1];

export const plainFormat: FileFormat = {
  overhead: 0,
  isRecord: (name) => PLAIN_NAME.test(name),
  newerLabel,
  labelOf: async (id) => id,
  nameOf: async ({ id, hash }) => `n1.${id}.${hash}`,
  pack: async (_name, { bytes }) => bytes,
  async unpack(name, bytes) {
    const [, id, hash] = PLAIN_NAME.exec(name) ?? [];
    return id && hash ? { id, hash, bytes } : 'unreadable';
  },
};

export const isEncryptedName = (name: string) => ENCRYPTED_NAME.test(name);

const VERSION = 1;
// The header is the version, the length of the whole file, and the nonce.
const NONCE_AT = 5;
const HEADER_BYTES = NONCE_AT + 12;
const ID_BYTES = 10;
const OVERHEAD = HEADER_BYTES + ID_BYTES + 16;

const utf8 = (text: string) => new TextEncoder().encode(text);

/** The name is authenticated too, so one file's contents cannot pass for another's. */
function cipherFor(header: Bytes, name: string): AesGcmParams {
  const additionalData = joinBytes([header, utf8(name)]);
  return { name: 'AES-GCM', iv: header.subarray(NONCE_AT), additionalData };
}

export function encryptedFormat(keys: Keys): FileFormat {
  const disguise = async (text: string) => base32(await hmac(keys, text)).slice(0, 16);
  const labelOf = (id: string) => disguise(`note:${id}`);

  return {
    overhead: OVERHEAD,
    isRecord: isEncryptedName,
    newerLabel,
    labelOf,
    async nameOf({ id, hash }) {
      const parts = await Promise.all([labelOf(id), disguise(`record:${id}.${hash}`)]);
      return `e1.${parts.join('.')}`;
    },
    async pack(name, { id, bytes }) {
      const header = crypto.getRandomValues(new Uint8Array(HEADER_BYTES));
      header[0] = VERSION;
      new DataView(header.buffer).setUint32(1, bytes.length + OVERHEAD);
      const plain = joinBytes([utf8(id), bytes]);
      const sealed = await crypto.subtle.encrypt(cipherFor(header, name), keys.contents, plain);
      return joinBytes([header, new Uint8Array(sealed)]);
    },
    async unpack(name, file) {
      // The stated length tells the stump of a cut upload, which may be cleared away, from a file
      // under another key, which may not.
      if (file.length < OVERHEAD) return 'damaged';
      const header = file.slice(0, HEADER_BYTES);
      if (header[0] !== VERSION) return 'unreadable';
      if (file.length < new DataView(header.buffer).getUint32(1)) return 'damaged';
      let plain: Bytes;
      try {
        const cipher = cipherFor(header, name);
        const sealed = file.subarray(HEADER_BYTES);
        plain = new Uint8Array(await crypto.subtle.decrypt(cipher, keys.contents, sealed));
      } catch (error) {
        if ((error as DOMException).name === 'OperationError') return 'unreadable';
        throw error;
      }
      const id = new TextDecoder().decode(plain.subarray(0, ID_BYTES));
      const bytes = plain.slice(ID_BYTES);
      return { id, hash: await hashRecord(id, bytes), bytes };
    },
  };
}
