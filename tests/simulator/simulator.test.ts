/** @jest-environment ./tests/simulator/environment.js */
import { runSchedule } from './schedule';

// FLYLEAF_SCHEDULES=10000 runs more. FLYLEAF_SEED names the first; alone, it prints its steps.
const { FLYLEAF_SCHEDULES, FLYLEAF_SEED } = process.env;
const first = Number(FLYLEAF_SEED ?? 1);
const count = Number(FLYLEAF_SCHEDULES ?? (FLYLEAF_SEED ? 1 : 200));

test(
  `${count} schedules lose no text, double none, stop writing and agree`,
  async () => {
    // A worker that has been stopped cannot store the failure that its stopping caused.
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const failures: string[] = [];
    for (let seed = first; seed < first + count; seed++) {
      const steps: string[] = [];
      try {
        await runSchedule(seed, (step) => steps.push(step));
        const unexpected = logged.mock.calls.find(([error]) => error.name !== 'InvalidStateError');
        if (unexpected) throw unexpected[0];
      } catch (error) {
        failures.push(`seed ${seed}: ${error.message}`);
        if (count === 1) console.log(steps.join('\n'), error);
      }
      logged.mockClear();
    }
    expect(failures).toEqual([]);
  },
  count * 5000 + 30_000,
);
