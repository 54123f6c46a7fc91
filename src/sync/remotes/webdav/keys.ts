import type { Bytes } from '../../../base/digest';
import type { ServerConnection } from '../../../storage/sync-state/server';

/** One key for the contents of files, one for their names. Scripts can use them, not read them. */
export type Keys = NonNullable<ServerConnection['keys']>;

const utf8 = (text: string) => new TextEncoder().encode(text);

export async function deriveKeys(passphrase: string, salt: Bytes, iterations: number) {
  const { subtle } = crypto;
  // Keyboards differ in whether they send é as one character or two.
  const typed = utf8(passphrase.normalize('NFC'));
  const stretched = await subtle.deriveBits(
    { name: 'PBKDF2', hash: 'SHA-256', salt, iterations },
    await subtle.importKey('raw', typed, 'PBKDF2', false, ['deriveBits']),
    256,
  );
  const master = await subtle.importKey('raw', stretched, 'HKDF', false, ['deriveKey']);
  const derive = (
    purpose: keyof Keys,
    type: AesDerivedKeyParams | HmacImportParams,
    uses: KeyUsage[],
  ) => {
    const info = utf8(`flyleaf 1 ${purpose}`);
    const hkdf = { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(), info };
    return subtle.deriveKey(hkdf, master, type, false, uses);
  };
  return {
    contents: await derive('contents', { name: 'AES-GCM', length: 256 }, ['encrypt', 'decrypt']),
    names: await derive('names', { name: 'HMAC', hash: 'SHA-256', length: 256 }, ['sign']),
  } satisfies Keys;
}

export async function hmac({ names }: Keys, text: string): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.sign('HMAC', names, utf8(text)));
}
