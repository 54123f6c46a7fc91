/** @jest-environment ./tests/simulator/environment.js */
import { chosenRuns, failureOf } from './run-seeds';

const runs = chosenRuns();

test(
  `${runs.length} schedules lose no text, double none, stop writing and agree`,
  async () => {
    const failures: string[] = [];
    for (const run of runs) {
      const failure = await failureOf(run);
      if (failure) failures.push(runs.length === 1 ? failure.details : failure.summary);
    }
    expect(failures).toEqual([]);
  },
  runs.length * 5000 + 30_000,
);

test.each([
  ['slots for a device that is gone do not keep overwriting those of a sender', 7638, false],
  ['a tombstone that finds no room is not renewed without end', 9647, true],
])('%s', async (_name, seed, mixed) => {
  expect(await failureOf({ seed, tokens: 'lines', mixed })).toBeUndefined();
});
