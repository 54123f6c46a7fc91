const BASE64URL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Three characters of a multiply-and-shift hash. */
function halfOfId(seed: string, multiplier: number): string {
  let hash = multiplier;
  for (let at = 0; at < seed.length; at++) {
    hash = Math.imul(hash ^ seed.charCodeAt(at), multiplier);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, multiplier);
  return [26, 20, 14].map((shift) => BASE64URL.charAt((hash >>> shift) & 63)).join('');
}

/**
 * A writer id that every device reaches alike from `seed`, which makes this hash part of the
 * format. It is not SHA-256 because browsers offer that only through a promise.
 */
export const hashedWriter = (seed: string): string =>
  halfOfId(seed, 0x9e3779b1) + halfOfId(seed, 0x85ebca6b);
