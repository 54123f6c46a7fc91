// An encrypted file, whatever it holds.
import { joinBytes, type Bytes } from '../../../base/digest';
import type { Keys } from './keys';

const VERSION = 1;
// The header is the version, the length of the whole file, and the nonce.
const NONCE_AT = 5;
const HEADER_BYTES = NONCE_AT + 12;

/** How much longer a file is than what it holds. */
export const ENVELOPE_BYTES = HEADER_BYTES + 16;

/** The name is authenticated too, so one file's contents cannot pass for another's. */
function cipherFor(header: Bytes, name: string): AesGcmParams {
  const additionalData = joinBytes([header, new TextEncoder().encode(name)]);
  return { name: 'AES-GCM', iv: header.subarray(NONCE_AT), additionalData };
}

export async function encrypt(keys: Keys, name: string, plain: Bytes): Promise<Bytes> {
  const header = crypto.getRandomValues(new Uint8Array(HEADER_BYTES));
  header[0] = VERSION;
  new DataView(header.buffer).setUint32(1, plain.length + ENVELOPE_BYTES);
  const sealed = await crypto.subtle.encrypt(cipherFor(header, name), keys.contents, plain);
  return joinBytes([header, new Uint8Array(sealed)]);
}

export async function decrypt(
  keys: Keys,
  name: string,
  file: Bytes,
): Promise<Bytes | 'damaged' | 'unreadable'> {
  // The stated length tells the stump of a cut upload, which may be cleared away, from a file
  // under another key, which may not.
  if (file.length < ENVELOPE_BYTES) return 'damaged';
  const header = file.slice(0, HEADER_BYTES);
  if (header[0] !== VERSION) return 'unreadable';
  if (file.length < new DataView(header.buffer).getUint32(1)) return 'damaged';
  try {
    const sealed = file.subarray(HEADER_BYTES);
    const cipher = cipherFor(header, name);
    return new Uint8Array(await crypto.subtle.decrypt(cipher, keys.contents, sealed));
  } catch (error) {
    if ((error as DOMException).name === 'OperationError') return 'unreadable';
    throw error;
  }
}
