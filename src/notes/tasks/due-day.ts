import { isDay } from '../days/day';
import { readInline, type Span } from '../syntax/inline/inline';

const SIGN = /\d{4}-\d\d-\d\d/;
/** Not as part of a longer number, a path or a file's name. A time may follow. */
const DATE = /(?<![a-z\d/=-])\d{4}-\d\d-\d\d(?![\d/-]|\.[a-z\d]|(?!T\d)[a-z])/gi;

/** How much of the text before a date is searched for what it is the date of. */
const REACH = 24;
// The emoji of Obsidian Tasks, Dataview's `[due:: …]`, TaskPaper's `@due(…)` and plain words.
const DUE = /(?:📅|📆|🗓|\bdue(?: on| by)?)[\ufe0f\s:([*_]*$/iu;
const NOT_DUE =
  /(?:(?:➕|✅|❌|🛫)\ufe0f?|\b(?:created|start|completion|done|cancelled) ?(?:::?|\())[\s[]*$/iu;

/** A date in these is code, or part of the name of something else. A link to a day is a date. */
function hidesDates(span: Span, label: string): boolean {
  if (span.kind === 'wiki') return !/^\[\[\d{4}-\d\d-\d\d[\]|#]/.test(label.slice(span.from));
  return ['code', 'comment', 'maths', 'link', 'image', 'html'].includes(span.kind);
}

/** The day that a task's words set for it: the one that is marked as due, or else the first. */
export function dueDayOf(label: string): string | undefined {
  if (!SIGN.test(label)) return undefined;
  const hidden = readInline(label).filter((span) => hidesDates(span, label));
  let first: string | undefined;
  for (const { 0: day, index } of label.matchAll(DATE)) {
    if (!isDay(day) || hidden.some(({ from, to }) => from <= index && index < to)) continue;
    const before = label.slice(Math.max(0, index - REACH), index);
    if (DUE.test(before)) return day;
    if (!NOT_DUE.test(before)) first ??= day;
  }
  return first;
}
