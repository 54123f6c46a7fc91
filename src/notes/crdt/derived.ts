import { sha256 } from '../../base/digest';
import { typedVersion } from './edit';
import { newNoteId, newWriterId } from '../random-id';
import type { Version } from './version';

// Ids that two devices reach alike without talking. How they are made is part of the format.

async function bytesFrom(seed: string) {
  const digest = await sha256(seed);
  return (count: number) => digest.subarray(0, count);
}

/** `name` is `inbox`, `day:<local date>`, `page:<normalised URL>`, or an import's path and text. */
export const derivedNoteId = async (name: string) => newNoteId(await bytesFrom(name));

export const derivedWriterId = async (seed: string) => newWriterId(await bytesFrom(seed));

/** Opening text that merges into one copy however many devices write it. */
export async function openingVersion(text: string): Promise<Version> {
  return typedVersion(text, { writer: await derivedWriterId(text), rank: 0 });
}
