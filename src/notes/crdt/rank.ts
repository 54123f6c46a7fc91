/** Clocks that differ by less than this are taken as they are. */
const TOLERANCE_MS = 24 * 3_600_000;
/** About 13 months. Far longer than devices stay apart, so that they agree on the count of laps. */
const LAP_MS = 2 ** 35;
/** Flyleaf is younger than this, so a clock that shows an earlier date is the one that is wrong. */
const EARLIEST_DATE = Date.UTC(2025, 0, 1);

/**
 * The rank of a change made `now`, on a device that has seen ranks up to `highest`.
 *
 * Of two changes made apart the higher rank wins, so ranks must follow the time. One change on a
 * clock that was years ahead leaves `highest` out of every clock's reach, and counting on from
 * there would let the busier device win, not the later change. So the clock is moved forward by as
 * many whole laps as it takes to catch up, which every device works out alike.
 */
export function rankAfter(highest: number, now: number): number {
  const behind = now < EARLIEST_DATE ? 0 : Math.max(0, highest - now - TOLERANCE_MS);
  const time = now + Math.ceil(behind / LAP_MS) * LAP_MS;
  return Math.min(Math.max(time, highest + 1), Number.MAX_SAFE_INTEGER);
}
