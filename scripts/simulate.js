// npm run simulate: the simulator outside jest, for long runs. It prints each failing seed and goes
// on. It takes the same FLYLEAF_* settings as the simulator's test.
require('../tests/simulator/platform/outside-jest');

const PROGRESS_EVERY = 100;

async function main() {
  const { chosenRuns, failureOf, nameOf } = require('../tests/simulator/run-seeds.ts');
  const runs = chosenRuns();
  const started = process.cpuUsage();
  let failures = 0;
  let running;

  // A promise that nobody awaits must not end a long run, nor go unnoticed.
  process.on('unhandledRejection', (error) => {
    failures++;
    console.log(`FAILED ${running}: unhandled ${error?.stack ?? error}`);
  });
  // With nothing left to do Node just exits, which for a schedule that hangs would look like a pass.
  process.on('exit', () => {
    if (running) console.log(`FAILED ${running}: it never ended.`);
    if (running || failures > 0) process.exitCode = 1;
  });

  for (const [index, run] of runs.entries()) {
    running = nameOf(run);
    const failure = await failureOf(run);
    // Lets Node report what this schedule left unhandled.
    await new Promise(setImmediate);
    if (failure) {
      failures++;
      if (runs.length === 1) console.log(failure.details);
      console.log(`FAILED ${failure.summary}`);
    }
    const done = index + 1;
    if (done % PROGRESS_EVERY > 0 && done < runs.length) continue;
    const { user, system } = process.cpuUsage(started);
    const each = Math.round((user + system) / 1000 / done);
    console.log(`Seeds ${runs[0].seed} to ${run.seed}: ${failures} failed, ${each} ms of CPU each`);
  }
  running = undefined;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
