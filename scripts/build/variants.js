// Every browser runs the same bundles; a variant of dist/ differs only in its manifest.
const { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const dist = path.join(__dirname, '../../dist');

/** The files of dist/ by their sorted, slash-separated names, with a changed manifest. */
function readVariant(changeManifest) {
  const names = readdirSync(dist, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(dist, path.join(entry.parentPath, entry.name)))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(path.join(dist, name))]),
  );
  const manifest = changeManifest(JSON.parse(files['manifest.json']));
  return { ...files, 'manifest.json': Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`) };
}

/** Replaces the folder's contents with these files. */
function writeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), bytes);
  }
  return folder;
}

module.exports = { dist, readVariant, writeFolder };
