// 03-04-2024 does not say which number is the day, but 23-04-2024 in the same export does.
import { isAmbiguous, orderShownBy, readDate, separatorOf, type DateOrder } from './dates';
import type { Findings, FoundNote, SourceNote } from './findings';
import { withoutProperty } from './note-text';

/** A date as a person, or an app in that person's language, wrote it. */
export interface WrittenDate {
  field: 'created' | 'modified';
  written: unknown;
  /** Its lines in the front matter, which stay until the date has been used. */
  property?: string;
}

/** The time, if the date alone gives it. An ambiguous one waits for `settleDates`. */
export function takeDate(
  date: WrittenDate,
  draft: SourceNote,
  name: string,
  findings: Findings,
): number | undefined {
  (draft.dates ??= []).push(date);
  return isAmbiguous(date.written) ? undefined : findings.date(name, date.written);
}

/** By separator, as 3.4.2024 and 3/4/2024 have different writers. Absent where dates disagree. */
function ordersOf(notes: FoundNote[]): Map<string, DateOrder | undefined> {
  const orders = new Map<string, DateOrder | undefined>();
  for (const { written } of notes.flatMap(({ dates = [] }) => dates)) {
    const [order, separator] = [orderShownBy(written), separatorOf(written)];
    if (!order) continue;
    const agrees = !orders.has(separator) || orders.get(separator) === order;
    orders.set(separator, agrees ? order : undefined);
  }
  return orders;
}

/** Uses the ambiguous dates of notes that came in together, or names them as unused. */
export async function settleDates(notes: FoundNote[], findings: Findings): Promise<void> {
  let orders: ReturnType<typeof ordersOf> | undefined;
  for (const note of notes) {
    if (!note.dates) continue;
    await findings.pause();
    if (!note.dates.some(({ written }) => isAmbiguous(written))) continue;
    orders ??= ordersOf(notes);
    const times: Partial<Record<WrittenDate['field'], number>> = {};
    for (const { field, written, property } of note.dates) {
      const reading = readDate(written, orders.get(separatorOf(written)));
      if ('problem' in reading) {
        if (isAmbiguous(written)) findings.notice(note.name, reading.problem);
      } else if (times[field] === undefined) {
        times[field] = reading.time;
        if (property && isAmbiguous(written)) note.text = withoutProperty(note.text, property);
      }
    }
    const modified = times.modified ?? note.fields.modified ?? times.created;
    note.fields = { ...note.fields, created: times.created ?? modified, modified };
  }
}
