import { runSchedule, type Run } from './schedule';
import { TOKEN_FORMS } from './tokens';

function choice<Name extends string>(setting: string, names: Name[]) {
  const value = process.env[setting] as Name | undefined;
  if (!value || names.includes(value)) return value;
  throw new Error(`${setting} is "${value}", but must be one of: ${names.join(', ')}.`);
}

function count(setting: string, otherwise: number) {
  const value = Number(process.env[setting] ?? otherwise);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new Error(`${setting} is "${process.env[setting]}", but must be a whole number above 0.`);
}

/** What the FLYLEAF_* settings ask for. docs/internals/development.md lists them. */
export function chosenRuns(): Run[] {
  const first = count('FLYLEAF_SEED', 1);
  const length = count('FLYLEAF_SCHEDULES', process.env.FLYLEAF_SEED ? 1 : 60);
  const form = choice('FLYLEAF_TOKENS', TOKEN_FORMS);
  const releases = choice('FLYLEAF_RELEASES', ['current', 'mixed']);
  // By primes that the schedule's own choices do not use, so that every combination comes up.
  return Array.from({ length }, (_, index) => first + index).map((seed) => ({
    seed,
    tokens: form ?? (seed % 13 < 7 ? 'lines' : 'shared'),
    mixed: releases ? releases === 'mixed' : seed % 11 < 4,
  }));
}

export const nameOf = ({ seed, tokens, mixed }: Run) =>
  `seed ${seed} (${tokens}, ${mixed ? 'mixed' : 'current'})`;

/** Runs one schedule. If it fails, gives a line that says why, and its steps with the stack. */
export async function failureOf(run: Run) {
  const steps: string[] = [];
  const logged: Error[] = [];
  const { error: logError } = console;
  console.error = (error) => logged.push(error);
  try {
    await runSchedule(run, (step) => steps.push(step));
    // A worker that has been stopped cannot store the failure that its stopping caused.
    const unexpected = logged.find(({ name }) => name !== 'InvalidStateError');
    if (unexpected) throw unexpected;
  } catch (error) {
    return {
      summary: `${nameOf(run)}: ${error.message ?? error}`,
      details: [...steps, error.stack].join('\n'),
    };
  } finally {
    console.error = logError;
  }
}
