// Finds, and where it can installs, the programs that npm does not bring, such as browsers.
const { spawnSync } = require('node:child_process');
const { existsSync, statSync } = require('node:fs');
const path = require('node:path');

const ONLY_ON_X11 = 'the tests in a real window run only on Linux';

/**
 * `commands` are looked up on PATH; `darwin` paths start at an Applications folder and `win32` ones
 * at a programs folder. `debian` is the package, and `elsewhere` the advice for other systems.
 */
const tools = {
  chromium: {
    title: 'Chromium or Chrome',
    setting: 'FLYLEAF_CHROMIUM',
    commands: ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome'],
    darwin: [
      'Chromium.app/Contents/MacOS/Chromium',
      'Google Chrome.app/Contents/MacOS/Google Chrome',
      'Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ],
    win32: [
      'Chromium/Application/chrome.exe',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ],
    debian: 'chromium',
    elsewhere: 'get it from https://www.google.com/chrome/',
  },
  firefox: {
    title: 'Firefox',
    setting: 'FLYLEAF_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    darwin: ['Firefox.app/Contents/MacOS/firefox'],
    win32: ['Mozilla Firefox/firefox.exe'],
    debian: 'firefox-esr',
    elsewhere: 'get it from https://www.firefox.com/',
  },
  rclone: {
    title: 'rclone',
    setting: 'FLYLEAF_RCLONE',
    commands: ['rclone'],
    debian: 'rclone',
    elsewhere: 'get it from https://rclone.org/install/',
  },
  apache: {
    title: 'Apache with mod_dav',
    setting: 'FLYLEAF_APACHE',
    commands: ['apache2'],
    // Not on an ordinary user's PATH.
    linux: ['/usr/sbin/apache2'],
    debian: 'apache2-bin',
    elsewhere: 'its tests run only with the Debian layout of Apache',
  },
  xvfb: {
    title: 'The display server Xvfb',
    setting: 'FLYLEAF_XVFB',
    commands: ['Xvfb'],
    debian: 'xvfb',
    elsewhere: ONLY_ON_X11,
  },
  openbox: {
    title: 'The window manager Openbox',
    setting: 'FLYLEAF_OPENBOX',
    commands: ['openbox'],
    debian: 'openbox',
    elsewhere: ONLY_ON_X11,
  },
  xdotool: {
    title: 'xdotool',
    setting: 'FLYLEAF_XDOTOOL',
    commands: ['xdotool'],
    debian: 'xdotool',
    elsewhere: ONLY_ON_X11,
  },
};

const isFile = (file) => existsSync(file) && statSync(file).isFile();

function candidates(tool, { env, platform }) {
  const { join, delimiter } = platform === 'win32' ? path.win32 : path.posix;
  const within = (folders, names = []) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => join(folder, name)));
  const commands = tool.commands.map((name) => (platform === 'win32' ? `${name}.exe` : name));
  const usualFolders = {
    darwin: ['/Applications', env.HOME && join(env.HOME, 'Applications')],
    win32: [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']],
  };
  return [
    ...within((env.PATH ?? '').split(delimiter), commands),
    ...within(usualFolders[platform] ?? ['/'], tool[platform]),
  ];
}

/** Playwright is a development dependency, so an installed package has none. */
function playwrightCli() {
  try {
    return require.resolve('@playwright/test/cli');
  } catch (error) {
    if (error.code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** The program's path, or undefined. A setting that names no file is an error, not a miss. */
function findTool(name, { env = process.env, platform = process.platform, exists = isFile } = {}) {
  const tool = tools[name];
  const chosen = env[tool.setting];
  if (chosen && !exists(chosen)) {
    throw new Error(`${tool.setting} is set to "${chosen}", but there is no such file.`);
  }
  const found = chosen || candidates(tool, { env, platform }).find(exists);
  if (found || name !== 'chromium' || !playwrightCli()) return found;
  return [require('@playwright/test').chromium.executablePath()].find(exists);
}

function howToGet(name) {
  const { title, debian, elsewhere, setting } = tools[name];
  return (
    `${title} was not found. On Debian run "sudo apt-get install ${debian}"; otherwise ` +
    `${elsewhere}. If it is installed, set ${setting} to the program's path.`
  );
}

function requireTool(name) {
  const found = findTool(name);
  if (!found) throw new Error(howToGet(name));
  return found;
}

function installFromDebian(names) {
  const packages = names.map((name) => tools[name].debian);
  console.log(`Installing from Debian: ${packages.join(', ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  const apt = ['-qq', '-o', 'Acquire::Retries=3', '-o', 'DPkg::Lock::Timeout=120'];
  spawnSync('apt-get', [...apt, 'update'], options);
  spawnSync('apt-get', [...apt, 'install', '-y', '--no-install-recommends', ...packages], options);
}

/** Installs those of the programs that are missing, and returns the names of any that still are. */
function installTools(names) {
  const missing = () => names.filter((name) => !findTool(name));
  const rootOnDebian = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (rootOnDebian && missing().length > 0) installFromDebian(missing());
  if (missing().includes('chromium') && playwrightCli()) {
    spawnSync(process.execPath, [playwrightCli(), 'install', '--no-shell', 'chromium'], {
      stdio: 'inherit',
    });
  }
  return missing();
}

/** For tests: why to skip those that need this program, or '' if it is here. CI skips nothing. */
function reasonToSkip(name, machine = { env: process.env }) {
  if (findTool(name, machine)) return '';
  if (machine.env.CI) throw new Error(howToGet(name));
  console.warn(`SKIPPING TESTS: ${howToGet(name)}`);
  return howToGet(name);
}

/** Google's own builds ignore --load-extension; Chromium, Chrome for Testing and Edge obey it. */
const isBrandedChrome = (file) => /google[-\\/ ]chrome/i.test(file) && !/for testing/i.test(file);

module.exports = {
  toolNames: Object.keys(tools),
  findTool,
  requireTool,
  installTools,
  howToGet,
  reasonToSkip,
  isBrandedChrome,
};
