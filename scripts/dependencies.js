// Installs the npm dependencies unless they already match the lockfile. Needs none of them itself.
const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function matchesLockfile() {
  const { packages } = readJson(path.join(root, 'package-lock.json'));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true;
    const file = path.join(root, folder, 'package.json');
    return existsSync(file) && readJson(file).version === version;
  });
}

if (!matchesLockfile()) {
  console.error('Installing the dependencies…');
  // npm hands its own settings down, such as --global when it builds us from a git URL.
  const here = '--include=dev --global=false --location=project --dry-run=false --prefix .';
  const { status } = spawnSync(`npm ci ${here} --ignore-scripts --no-audit --no-fund`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) {
    console.error('"npm ci" failed; its output above names the cause.');
    process.exit(1);
  }
}
