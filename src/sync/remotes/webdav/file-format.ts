import { base32, joinBytes, type Bytes } from '../../../base/digest';
import { hashRecord, type NoteRecord } from '../../../notes/crdt/record';
import type { Reading } from '../../remote';
import { decrypt, encrypt, ENVELOPE_BYTES } from './envelope';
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

const ID_BYTES = 10;
const OVERHEAD = ENVELOPE_BYTES + ID_BYTES;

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
    pack: (name, { id, bytes }) =>
      encrypt(keys, name, joinBytes([new TextEncoder().encode(id), bytes])),
    async unpack(name, file) {
      const plain = file.length < OVERHEAD ? 'damaged' : await decrypt(keys, name, file);
      if (typeof plain === 'string') return plain;
      const id = new TextDecoder().decode(plain.subarray(0, ID_BYTES));
      const bytes = plain.slice(ID_BYTES);
      return { id, hash: await hashRecord(id, bytes), bytes };
    },
  };
}
