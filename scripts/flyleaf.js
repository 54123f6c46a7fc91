#!/usr/bin/env node
const { existsSync } = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { version } = require('../package.json');
const { openBrowser } = require('./open-browser');

const usage = `Usage: flyleaf [option]

Opens Chromium or Chrome on a new tab with Flyleaf loaded, in a lasting profile
of its own. The command runs until that browser is closed.

  --path         print the folder to load with "Load unpacked" in your own browser
  -v, --version  print the version
  -h, --help     print this text

Environment:
  FLYLEAF_CHROMIUM  the browser to run
  FLYLEAF_PROFILE   the folder of the profile, which holds the notes`;

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

function readOptions() {
  const options = {
    path: { type: 'boolean' },
    version: { type: 'boolean', short: 'v' },
    help: { type: 'boolean', short: 'h' },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return fail(`${error.message}\n\n${usage}`, 2);
  }
}

async function main() {
  const options = readOptions();
  if (options.help) return console.log(usage);
  if (options.version) return console.log(version);
  const extension = path.join(__dirname, '../dist');
  if (!existsSync(path.join(extension, 'manifest.json'))) {
    fail(`${extension} is not built. Run "npm run build", or reinstall with scripts allowed.`, 1);
  }
  if (options.path) return console.log(extension);
  if (!(await openBrowser(extension, 'profile'))) process.exit(1);
}

main();
