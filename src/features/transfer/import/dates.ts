// Date.parse is no use here: it guesses at 01-02-2024, and each browser guesses differently.
// A date that is read leaves a note's front matter, so what is read here is part of its identity.

export type DateReading = { time: number } | { problem: string };
export type DateOrder = 'day first' | 'month first';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d)?(z|[+-]\d{4})?)?$/;
const YEAR_LAST = /^(\d\d?)([-./ ]+)(\d\d?)[-./ ]+\d{4}/;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?(?: \(.*\))?$/;

type Day = [year: number, month: number, day: number];

function dayOf(text: string, order?: DateOrder): Day | 'ambiguous' | undefined {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, '').match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3) return undefined;
  const named = parts.findIndex((part) => /^\D/.test(part));
  const month = MONTHS.indexOf(parts[named]?.slice(0, 3) ?? '') + 1;
  const [first = 0, second = 0, third = 0] = parts.map((part, index) =>
    index === named ? month : Number(part),
  );
  if (first > 999) return [first, second, third];
  if (third < 1000) return undefined;
  if (named === 0 || (named < 0 && second > 12)) return [third, first, second];
  if (named === 1 || first > 12 || first === second) return [third, second, first];
  if (!order) return 'ambiguous';
  return order === 'day first' ? [third, second, first] : [third, first, second];
}

/** Seconds, milliseconds or microseconds: only one of them gives a date near our own. */
function sinceEpoch(count: number): number {
  if (count < 1e11) return Math.round(count * 1000);
  return Math.floor(count < 1e14 ? count : count / 1000);
}

function timeOf(written: string, order?: DateOrder): number | 'ambiguous' | undefined {
  if (/^\d{9,16}(\.\d+)?$/.test(written) && !/^(19|20)(\d{10}|\d{12})$/.test(written)) {
    return sinceEpoch(Number(written));
  }
  const text = written
    .replace(WEEKDAY, '')
    .replace(COMPACT, (_, year, month, day, hour = '00', minute = '00', second = '00', zone = '') =>
      [`${year}-${month}-${day} ${hour}`, minute, second + zone].join(':'),
    );
  const clock = TIME.exec(text);
  const day = dayOf(text.slice(0, clock?.index), order);
  if (!Array.isArray(day)) return day;

  const [, hours = 0, minutes = 0, seconds = 0, fraction = 0, half, utc, sign, ...offset] =
    clock ?? [];
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const date = [day[0], day[1] - 1, day[2]] as const;
  const time = [hour, +minutes, +seconds, Math.floor(Number(`0.${fraction}`) * 1000)] as const;
  const exists = new Date(Date.UTC(...date)).getUTCMonth() === date[1];
  if (!exists || hour > 24 || +minutes > 59 || +seconds > 60) return undefined;
  if (!utc && !sign) return new Date(...date, ...time).getTime();
  const ahead = (Number(offset[0] ?? 0) * 60 + Number(offset[1] ?? 0)) * 60_000;
  return Date.UTC(...date, ...time) - (sign === '-' ? -ahead : ahead);
}

const writtenAs = (value: unknown) => String(value).trim().slice(0, 80);
const tidied = (value: unknown) => writtenAs(value).toLowerCase().replace(/\s+/g, ' ');
const numbersOf = (value: unknown) => YEAR_LAST.exec(tidied(value).replace(WEEKDAY, '')) ?? [];

export const isAmbiguous = (value: unknown) => timeOf(tidied(value)) === 'ambiguous';

/** What stands between the numbers of a date that ends with its year. */
export const separatorOf = (value: unknown) => numbersOf(value)[2]?.trim() ?? '';

export function orderShownBy(value: unknown): DateOrder | undefined {
  const [, first = 0, , second = 0] = numbersOf(value);
  if (Math.max(+first, +second) <= 12 || 'problem' in readDate(value)) return undefined;
  return +first > 12 ? 'day first' : 'month first';
}

/** A date as apps and people spell it. With no zone, it is local time. `order` settles a doubt. */
export function readDate(value: unknown, order?: DateOrder): DateReading {
  const written = writtenAs(value);
  const time = timeOf(tidied(value), order);
  if (time === 'ambiguous') {
    return {
      problem: `The date “${written}” is ambiguous (day or month first?) and was not used. Write it as YYYY-MM-DD.`,
    };
  }
  return time === undefined || Number.isNaN(time)
    ? { problem: `The date “${written}” was not understood. Write it as YYYY-MM-DD.` }
    : { time };
}
