import type { HistoryKey } from '../db/schema';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Up to each age, one routine version stays for each period. */
const PERIODS = [
  { age: HOUR, period: 5 * MINUTE },
  { age: DAY, period: HOUR },
  { age: 14 * DAY, period: DAY },
  { age: 90 * DAY, period: 7 * DAY },
];
const LONGEST_PERIOD = 30 * DAY;

/** Past this size the oldest versions go, however they came to be kept. */
const capFor = (noteSize: number) => Math.max(2_000_000, 10 * noteSize);
/** Except that the cap takes no safeguard before this age, and none of the newest few. */
const SAFEGUARD_AGE = 30 * DAY;
const NEWEST_SPARED = 5;

const isRoutine = ([, , , reason]: HistoryKey) => reason === 'checkpoint' || reason === 'replaced';
const sizeOf = (key: HistoryKey) => key[4];

function periodOf(time: number, age: number): string {
  const period = PERIODS.find((step) => age < step.age)?.period ?? LONGEST_PERIOD;
  return `${period}:${Math.floor(time / period)}`;
}

/**
 * A clock that jumps ahead looks like a long pause, and what is thinned on its word cannot be
 * brought back. So a gap between two versions adds to the age of those before it only once the
 * clock has run on for a quarter as long again. The gap up to `now` therefore never counts.
 */
function agesOf(keys: readonly HistoryKey[], now: number): Map<HistoryKey, number> {
  const ages = new Map<HistoryKey, number>();
  let age = 0;
  let next = now;
  for (const key of keys.toReversed()) {
    const gap = next - key[1];
    if (gap > 0 && gap <= 4 * (now - next)) age += gap;
    ages.set(key, age);
    next = key[1];
  }
  return ages;
}

/** Which of one note's versions, given oldest first, should go. */
export function thinnedOut(keys: readonly HistoryKey[], now: number): HistoryKey[] {
  const ages = agesOf(keys, now);
  const ageOf = (key: HistoryKey) => ages.get(key) ?? 0;
  const older = keys.slice(0, -NEWEST_SPARED);
  const routine = older.filter(isRoutine);
  const lastOfPeriod = new Set(
    new Map(routine.map((key) => [periodOf(key[1], ageOf(key)), key])).values(),
  );
  const gone = new Set(routine.filter((key) => !lastOfPeriod.has(key)));

  const cap = capFor(Math.max(0, ...keys.slice(-NEWEST_SPARED).map(sizeOf)));
  let size = keys.reduce((sum, key) => sum + (gone.has(key) ? 0 : sizeOf(key)), 0);
  const oldSafeguards = older.filter((key) => !isRoutine(key) && ageOf(key) > SAFEGUARD_AGE);
  for (const key of [...lastOfPeriod, ...oldSafeguards]) {
    if (size <= cap) break;
    gone.add(key);
    size -= sizeOf(key);
  }
  return [...gone];
}
