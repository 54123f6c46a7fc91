// Makes tests/fixtures/release-1/index.js: release 1's own storage, merge and sync code, for tests
// that run it beside today's. The bundle is committed, so only this script needs the git history.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const webpack = require('webpack');

const COMMIT = '91eaac3';
const root = path.join(__dirname, '..');
const checkout = path.join(root, '.cache', 'release-1');

/** What is exported, by release 1's file. Names that have changed since are given as today's. */
const EXPORTS = {
  'notes/check-version': '*',
  'notes/derived': '*',
  'notes/edit': '*',
  'notes/merge': '*',
  'notes/record': '*',
  'notes/splice': '*',
  'notes/version': '*',
  'state/saver': '*',
  'storage/change-notes': '*',
  'storage/draft': '*',
  'storage/imports': '*',
  'storage/inspect-head': '*',
  'storage/intake': '*',
  'storage/note-commands': '*',
  'storage/parked-edits': '*',
  'storage/settings': '{ chooseSetting, settingsSlot as storedSettings }',
  'storage/store': '{ openStore }',
  'storage/sync-report': '{ readSyncReports, standingIn as syncStateIn }',
  'sync/engine': '*',
  'sync/remotes/area-format': '*',
  'sync/remotes/webdav/webdav': '*',
};

/** The only changes: the saver takes its tab's globals as a parameter, as today's does. */
const REPLACEMENTS = [
  [
    'state/saver',
    'display: Display) {',
    'display: Display, tab) { const { localStorage, setTimeout, clearTimeout, wakeWorker } = tab;',
  ],
  ['state/saver', 'new Parking(store, localStorage)', 'new Parking(store, localStorage, tab)'],
  ['storage/parked-edits', 'readonly shelf: Storage,', '$& private readonly timers,'],
  ['storage/parked-edits', /(set|clear)Timeout\(/g, 'this.timers.$&'],
];

function checkOut() {
  fs.rmSync(checkout, { recursive: true, force: true });
  fs.mkdirSync(checkout, { recursive: true });
  const input = execFileSync('git', ['archive', COMMIT, 'src', 'tsconfig.json'], {
    cwd: root,
    maxBuffer: Infinity,
  });
  execFileSync('tar', ['-x'], { cwd: checkout, input });

  for (const [name, from, to] of REPLACEMENTS) {
    const file = path.join(checkout, 'src', `${name}.ts`);
    const before = fs.readFileSync(file, 'utf8');
    const after = before.replace(from, to);
    if (after === before) throw new Error(`${name} does not contain ${from}.`);
    fs.writeFileSync(file, after);
  }
  const lines = Object.entries(EXPORTS).map(([name, what]) => `export ${what} from './${name}';`);
  fs.writeFileSync(path.join(checkout, 'src', 'index.ts'), lines.join('\n'));
}

checkOut();
webpack(
  {
    mode: 'production',
    target: 'node20',
    context: checkout,
    entry: './src/index.ts',
    output: {
      path: path.join(root, 'tests', 'fixtures', 'release-1'),
      filename: 'index.js',
      library: { type: 'commonjs2' },
    },
    // Packages stay outside, so that the fixture holds this project's code alone.
    externals: /^[@a-z]/,
    resolve: { extensions: ['.ts'] },
    module: {
      parser: { javascript: { dynamicImportMode: 'eager' } },
      rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }],
    },
  },
  (error, stats) => {
    if (error) throw error;
    console.log(stats.toString('minimal'));
    process.exitCode = Number(stats.hasErrors());
  },
);
