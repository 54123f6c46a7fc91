// Opens a browser on the new tab with the extension loaded. Ships in the package: no dependencies.
const { spawn } = require('node:child_process');
const { homedir } = require('node:os');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { connectToPipe } = require('./devtools-pipe');
const { installTools, isBrandedChrome, requireTool } = require('./tools');

const LOAD_TIMEOUT_MS = 60_000;

function howToLoad(extension) {
  return [
    'To load Flyleaf by hand: open chrome://extensions, turn on "Developer mode",',
    'choose "Load unpacked" and pick this folder:',
    `  ${extension}`,
  ].join('\n');
}

function hasDisplay() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return ['darwin', 'win32'].includes(process.platform) || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Outside the checkout and the package, since the notes in it must outlive both. */
function profileFolder(name) {
  const { FLYLEAF_PROFILE, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (FLYLEAF_PROFILE) return path.resolve(FLYLEAF_PROFILE);
  const usual = {
    darwin: path.join(homedir(), 'Library/Application Support'),
    win32: LOCALAPPDATA,
  };
  const data = usual[process.platform] || XDG_DATA_HOME || path.join(homedir(), '.local/share');
  return path.join(data, 'flyleaf', name);
}

/** A new tab opened before the extension has loaded is the browser's own, so try until it is ours. */
async function showNewTab(call) {
  const { targetInfos } = await call('Target.getTargets');
  const blank = targetInfos.find(({ url }) => url === 'about:blank');
  const { targetId } = blank ?? (await call('Target.createTarget', { url: 'about:blank' }));
  const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
  for (const deadline = Date.now() + LOAD_TIMEOUT_MS; Date.now() < deadline; await delay(250)) {
    await call('Page.navigate', { url: 'chrome://newtab/' }, sessionId);
    const { frameTree } = await call('Page.getFrameTree', {}, sessionId);
    if (frameTree.frame.url.startsWith('chrome-extension:')) {
      return call('Target.detachFromTarget', { sessionId });
    }
  }
  throw new Error('The browser started, but did not load the extension.');
}

async function launch(extension, profile) {
  installTools(['chromium']);
  const program = requireTool('chromium');
  const flags = [
    `--user-data-dir=${profile}`,
    `--load-extension=${extension}`,
    '--remote-debugging-pipe',
    '--no-first-run',
    '--no-default-browser-check',
    ...(isBrandedChrome(program) ? ['--enable-unsafe-extension-debugging'] : []),
    // Chromium refuses to start as root with its sandbox.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(program, [...flags, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
  });
  let log = '';
  browser.stderr.on('data', (data) => (log = (log + data).slice(-1000)));
  const ended = new Promise((resolve, reject) => {
    browser.on('error', reject).on('close', (status) => {
      if (status === 0) resolve('A browser already has this profile; open a new tab in it');
      else reject(new Error(`${program} stopped while starting:\n${log.trim()}`));
    });
  });

  const call = connectToPipe(browser.stdio[3], browser.stdio[4]);
  async function load() {
    if (isBrandedChrome(program)) await call('Extensions.loadUnpacked', { path: extension });
    await showNewTab(call);
    return 'Flyleaf is open. Its notes are kept in this profile';
  }
  console.log(`${await Promise.race([ended, load()])}:\n  ${profile}`);
}

/** Says how to load the extension by hand when it cannot. Resolves to false after a failure. */
async function openBrowser(extension, profileName) {
  if (!hasDisplay()) {
    console.log(`There is no display to open a browser on.\n${howToLoad(extension)}`);
    return true;
  }
  try {
    await launch(extension, profileFolder(profileName));
    return true;
  } catch (error) {
    console.error(`${error.message}\n${howToLoad(extension)}`);
    return false;
  }
}

module.exports = { openBrowser };
