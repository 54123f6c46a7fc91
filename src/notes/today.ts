import { openingVersion } from './crdt/derived';

/** The local date, as in `2026-03-09`. */
export const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');

/** The note of a local date. Its opening has no words, so that it is alike in every language. */
export async function todaysNote(date: Date) {
  const day = dayOf(date);
  const nameOf = (count: number) => (count > 1 ? `day-${count}:${day}` : `day:${day}`);
  return { nameOf, opening: await openingVersion(`# ${day}\n\n`) };
}
