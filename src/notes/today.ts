import { derivedNoteId, openingVersion } from './crdt/derived';
import type { Version } from './crdt/version';

/** The note of a local date. Its opening has no words, so that it is alike in every language. */
export async function todaysNote(date: Date): Promise<{ id: string; opening: Version }> {
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
  return { id: await derivedNoteId(`day:${day}`), opening: await openingVersion(`# ${day}\n\n`) };
}
