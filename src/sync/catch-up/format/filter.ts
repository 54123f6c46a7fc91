// A Bloom filter of chunk names, with six bits to a base64 character. It never denies a name that
// was put in. It admits a few others, and which ones depends on the salt.

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const MOST_PROBES = 8;

export interface Filter {
  salt: string;
  /** How many names were put in. */
  held: number;
  filter: string;
}

/** FNV-1a, continued from `hash`. */
function hashText(hash: number, text: string): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** MurmurHash3's finaliser. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

/** Gives a function that visits the bits of a name for as long as `visit` gives true. */
function prober(salt: string, held: number, length: number) {
  const bits = length * 6;
  const probes = Math.max(1, Math.min(MOST_PROBES, Math.round((0.7 * bits) / Math.max(1, held))));
  const seed = hashText(0x811c9dc5, salt);
  return (name: string, visit: (character: number, mask: number) => boolean): boolean => {
    const hash = hashText(seed, name);
    for (let probe = 0; probe < probes; probe++) {
      const bit = scramble(hash + Math.imul(probe, 0x9e3779b9)) % bits;
      if (!visit(Math.floor(bit / 6), 1 << (bit % 6))) return false;
    }
    return true;
  };
}

export function makeFilter(names: string[], salt: string, length: number): string {
  const sextets = new Uint8Array(length);
  const probe = prober(salt, names.length, length);
  const set = (character: number, mask: number) => {
    sextets[character] = (sextets[character] ?? 0) | mask;
    return true;
  };
  for (const name of names) probe(name, set);
  return Array.from(sextets, (sextet) => ALPHABET[sextet]).join('');
}

/** Gives the test of whether a name may have been put in. */
export function readFilter({ salt, held, filter }: Filter): (name: string) => boolean {
  const probe = prober(salt, held, filter.length);
  const isSet = (character: number, mask: number) =>
    (ALPHABET.indexOf(filter.charAt(character)) & mask) !== 0;
  return (name) => probe(name, isSet);
}
