// A day is a date written as in `2026-03-09`, so days compare as strings.

/** The local date. */
export const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');

const DAY_MS = 24 * 3_600_000;

/** In UTC, where every day is as long as the next. */
export const addDays = (day: string, count: number): string =>
  new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);

/** Whether it is written as a day, and the calendar has it. */
export const isDay = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;

/** The names that the ids of a day's note are derived from: its first, and one after each deletion. */
export const namesOfDay = (day: string) => (count: number) =>
  count > 1 ? `day-${count}:${day}` : `day:${day}`;
