const SECTIONS = ['Today', 'Overdue', 'Later', 'No date'] as const;
export type SectionName = (typeof SECTIONS)[number];

/** The tasks of one note that are due on one day, or that have no date. */
export interface Slot {
  id: string;
  day?: string;
  section: SectionName;
}

export interface NoteWithTasks {
  id: string;
  modified: number;
  days: Iterable<string | undefined>;
}

function sectionOf(day: string | undefined, today: string): SectionName {
  if (!day) return 'No date';
  return day === today ? 'Today' : day < today ? 'Overdue' : 'Later';
}

const compare = (a = '', b = '') => (a < b ? -1 : Number(a > b));

/** Today first, then by date, then those with none. Within a day, the note changed last leads. */
export function orderSlots(notes: NoteWithTasks[], today: string): Slot[] {
  return notes
    .toSorted((a, b) => b.modified - a.modified || compare(a.id, b.id))
    .flatMap(({ id, days }) =>
      Array.from(days, (day) => ({ id, day, section: sectionOf(day, today) })),
    )
    .sort(
      (a, b) => SECTIONS.indexOf(a.section) - SECTIONS.indexOf(b.section) || compare(a.day, b.day),
    );
}
