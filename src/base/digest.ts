const BASE32 = 'abcdefghijklmnopqrstuvwxyz234567';

/** Bytes as WebCrypto and the stream classes accept them. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** SHA-256 of the parts laid end to end, strings as UTF-8. */
export async function sha256(...parts: (string | Uint8Array)[]): Promise<Bytes> {
  const encoder = new TextEncoder();
  const bytes = parts.map((part) => (typeof part === 'string' ? encoder.encode(part) : part));
  return new Uint8Array(await crypto.subtle.digest('SHA-256', joinBytes(bytes)));
}

export function joinBytes(parts: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Lowercase RFC 4648 base32, unpadded. */
export function base32(bytes: Uint8Array): string {
  let text = '';
  let buffer = 0;
  let bits = 0;
  for (const byte of bytes) {
    buffer = ((buffer << 8) | byte) & 0xfff;
    for (bits += 8; bits >= 5; bits -= 5) text += BASE32[(buffer >> (bits - 5)) & 31];
  }
  return bits > 0 ? text + BASE32[(buffer << (5 - bits)) & 31] : text;
}

/** RFC 4648 base64, unpadded. */
export function base64(bytes: Uint8Array): string {
  let binary = '';
  // In slices, as a call takes only so many arguments; spreading them is several times slower.
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  }
  return btoa(binary).slice(0, Math.ceil((bytes.length * 4) / 3));
}

/** Undefined unless `text` is unpadded base64. */
export function fromBase64(text: string): Bytes | undefined {
  if (text.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(text)) return undefined;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
