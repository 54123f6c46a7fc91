// npm test: every check, each run to its end so that one run shows every failure.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { availableParallelism } = require('node:os');
const { howToGet, installTools, toolNames } = require('./tools');

const workers = Math.min(availableParallelism(), 4);
const results = [];

/** `hold` keeps the output back until the end, so that checks running side by side stay readable. */
async function check(name, command, { hold = false } = {}) {
  const started = Date.now();
  const child = spawn(command, { shell: true, stdio: hold ? 'pipe' : 'inherit' });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (it) => output.push(it));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  const seconds = Math.round((Date.now() - started) / 1000);
  const line = `${status === 0 ? 'passed' : 'FAILED'}  ${name} (${seconds} s)`;
  console.log(line);
  results.push({ line, passed: status === 0 });
  return status === 0;
}

async function main() {
  delete process.env.FLYLEAF_QUICK;
  const staticChecks = Promise.all([
    check('build', 'webpack --mode production', { hold: true }),
    check('lint', 'npm run --silent lint', { hold: true }),
    check('formatting', 'prettier --check --log-level warn .', { hold: true }),
    check('types', 'npm run --silent types', { hold: true }),
  ]);
  // Meanwhile, as those need no browser.
  const missing = installTools(toolNames);
  const [built] = await staticChecks;
  if (missing.includes('chromium') || (process.env.CI && missing.length > 0)) {
    console.error(missing.map(howToGet).join('\n'));
    process.exit(1);
  }

  await check('unit tests', `jest --maxWorkers ${workers}`);
  if (built) await check('browser tests', `playwright test -c tests/browser --workers ${workers}`);

  console.log(`\n${results.map(({ line }) => line).join('\n')}`);
  for (const name of missing) console.warn(`SKIPPED some tests: ${howToGet(name)}`);
  process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
}

main();
