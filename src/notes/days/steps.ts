import { groupBy } from '../../base/group-by';
import { derivedNoteId } from '../crdt/derived';
import { addDays, dayOf, isDay, namesOfDay } from './day';

export interface DatedNote {
  id: string;
  title: string;
  created?: number;
  url?: string;
}

/** An id does not give its day away, so a retitled note is tried against a day's first few ids. */
const IDS_TRIED = 3;

function possibleDays({ title, created }: DatedNote): string[] {
  const written = /\d{4}-\d\d-\d\d/.exec(title)?.[0];
  return [written ?? '', created ? dayOf(new Date(created)) : ''].filter(isDay);
}

async function hasNoteOf(day: string, notes: DatedNote[]): Promise<boolean> {
  if (notes.some(({ title, url }) => title === day && !url)) return true;
  const names = Array.from({ length: IDS_TRIED }, (_, index) => namesOfDay(day)(index + 1));
  const ids = await Promise.all(names.map(derivedNoteId));
  return notes.some(({ id }) => ids.includes(id));
}

/** The day whose note this is: it is titled with that date alone, or was started as that day's. */
export async function dayOfNote(note: DatedNote): Promise<string | undefined> {
  for (const day of possibleDays(note)) if (await hasNoteOf(day, [note])) return day;
  return undefined;
}

/**
 * The day before or after `from`. Every day from yesterday on is a stop, as one may want to write in
 * it. Earlier days are passed over unless they have a note.
 */
export async function stepFrom(
  from: string,
  by: 1 | -1,
  today: string,
  readNotes: () => Promise<DatedNote[]>,
): Promise<string | undefined> {
  const [yesterday, adjacent] = [addDays(today, -1), addDays(from, by)];
  if (!isDay(adjacent)) return undefined;
  if (adjacent >= yesterday) return adjacent;
  const isAhead = (day: string) => (by > 0 ? day > from && day < yesterday : day < from);
  const guesses = (await readNotes()).flatMap((note) =>
    possibleDays(note)
      .filter(isAhead)
      .map((day) => ({ day, note })),
  );
  const nearestFirst = [...groupBy(guesses, ({ day }) => day)].sort(([a], [b]) =>
    a < b ? -by : by,
  );
  for (const [day, found] of nearestFirst) {
    const notes = found.map(({ note }) => note);
    if (await hasNoteOf(day, notes)) return day;
  }
  return by > 0 ? yesterday : undefined;
}
