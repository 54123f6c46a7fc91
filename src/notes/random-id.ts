import { base32, base64 } from '../base/digest';

export type RandomBytes = (count: number) => Uint8Array;

export const secureBytes: RandomBytes = (count) => crypto.getRandomValues(new Uint8Array(count));

export const newNoteId = (random: RandomBytes) => base32(random(7)).slice(0, 10);

export const newWriterId = (random: RandomBytes) =>
  base64(random(5)).slice(0, 6).replaceAll('+', '-').replaceAll('/', '_');

export const isNoteId = (id: string) => /^[a-z2-7]{10}$/.test(id);
