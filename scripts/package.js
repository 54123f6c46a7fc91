// npm run package [-- folder]: the store zips. The same sources always give the same bytes.
const { createHash } = require('node:crypto');
const { mkdirSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { zipSync } = require('fflate');
const { version } = require('../package.json');
const manifest = require('../static/manifest.json');
const { forChromeStore, forFirefox } = require('./build/manifests');
const { readVariant } = require('./build/variants');

// A zip stores local time, so a local date is written alike in every time zone.
const mtime = new Date(2020, 0, 1, 12);

if (manifest.version !== version) {
  console.error(`package.json is at ${version}, but static/manifest.json at ${manifest.version}.`);
  process.exit(1);
}

const folder = process.argv[2] ?? 'packages';
mkdirSync(folder, { recursive: true });
for (const [store, derive] of Object.entries({ chrome: forChromeStore, firefox: forFirefox })) {
  const zip = zipSync(readVariant(derive), { level: 9, mtime });
  const file = path.join(folder, `flyleaf-${version}-${store}.zip`);
  writeFileSync(file, zip);
  console.log(`${createHash('sha256').update(zip).digest('hex')}  ${file}`);
}
