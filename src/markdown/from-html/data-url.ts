import type { Bytes } from '../../base/digest';

const DATA_URL = /^\s*data:([\w/+.-]*)([^,]{0,100}),/i;

/** Images that hold their own bytes. A lazy image's are only a placeholder. */
export const EMBEDDED_IMAGE = 'img[src^="data:"]:not([data-src])';

export const isDataUrl = (address: string): boolean => DATA_URL.test(address);

/** Such as `image/png`; empty if it states none. */
export const typeOfDataUrl = (url: string): string => DATA_URL.exec(url)?.[1] ?? '';

function bytesOfBinary(binary: string): Bytes {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Base64 as other programs write it: in lines, with or without padding. */
export function decodeBase64(text: string): Bytes {
  try {
    return bytesOfBinary(atob(text));
  } catch (cause) {
    throw new Error('The picture’s embedded data is damaged.', { cause });
  }
}

/** Not by `fetch`, which would copy the bytes through another process. */
export function bytesOfDataUrl(url: string): Bytes {
  const [head = '', , parameters = ''] = DATA_URL.exec(url) ?? [];
  const data = url.slice(head.length);
  const unescaped = (text: string) =>
    text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  if (/;\s*base64\s*$/i.test(parameters)) return decodeBase64(unescaped(data));
  return bytesOfBinary(unescaped(data.toWellFormed().replace(/[^\0-\x7f]+/g, encodeURIComponent)));
}
