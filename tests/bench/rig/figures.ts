import { test } from '@playwright/test';

/** Fewer, by FLYLEAF_RUNS, only show that a measure works. */
export const RUNS = Number(process.env.FLYLEAF_RUNS ?? 15);
if (!Number.isInteger(RUNS) || RUNS < 1) throw new Error('FLYLEAF_RUNS must be 1 or more.');

export const TWO_FRAMES_MS = 2000 / 60;

export function percentile(values: number[], share: number): number {
  if (values.length === 0) throw new Error('Nothing was measured.');
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

export const median = (values: number[]) => percentile(values, 0.5);

/**
 * Runs every case in each round, so that a drifting machine slows all alike, and starts each round
 * one case later. Gives each case's results, without those of the `warmUp` rounds.
 */
export async function interleave<Name extends string, Case, Result>(
  cases: Record<Name, Case>,
  measure: (item: Case, round: number) => Promise<Result>,
  { warmUp = 1 } = {},
): Promise<Record<Name, Result[]>> {
  const names = Object.keys(cases) as Name[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]]));
  for (let round = 0; round < warmUp + RUNS; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      const result = await measure(cases[name], round);
      if (round >= warmUp) results[name].push(result);
    }
  }
  return results as Record<Name, Result[]>;
}

const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const show = (value: number, unit: string) => `${digits.format(value)} ${unit}`.trim();

function addRow(measure: string, value: number, shown: string, unit: string, atMost?: number) {
  const target = atMost === undefined ? '' : `at most ${show(atMost, unit)}`;
  const verdict = atMost === undefined ? '' : value <= atMost ? 'met' : 'MISSED';
  const description = JSON.stringify([measure, shown, target, verdict]);
  test.info().annotations.push({ type: 'figure', description });
}

/** Adds a row to the table. A missed target fails the run, after everything has been measured. */
export function figure(measure: string, value: number, unit: string, atMost?: number) {
  addRow(measure, value, show(value, unit), unit, atMost);
}

export function ratio(measure: string, [value, base]: number[], unit: string, atMost?: number) {
  if (!(base > 0)) throw new Error(`${measure}: cannot compare with ${base} ${unit}.`);
  const shown = `${(value / base).toFixed(2)} × (${show(value, unit)} / ${show(base, unit)})`;
  addRow(measure, value / base, shown, '×', atMost);
}
