const { findTool, isBrandedChrome, reasonToSkip } = require('./tools');

const machine = (platform, env, ...files) => ({
  platform,
  env,
  exists: (it) => files.includes(it),
});

test.each([
  ['linux', { PATH: '/bin:/opt/bin' }, '/opt/bin/chromium-browser'],
  ['darwin', {}, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['darwin', { HOME: '/Users/a' }, '/Users/a/Applications/Chromium.app/Contents/MacOS/Chromium'],
  ['win32', { PROGRAMFILES: 'C:\\Apps' }, 'C:\\Apps\\Google\\Chrome\\Application\\chrome.exe'],
  ['win32', { PATH: 'C:\\a;D:\\b' }, 'D:\\b\\chrome.exe'],
])('finds the browser on %s with %j', (platform, env, file) => {
  expect(findTool('chromium', machine(platform, env, file))).toBe(file);
});

test('finds Apache outside PATH', () => {
  expect(findTool('apache', machine('linux', {}, '/usr/sbin/apache2'))).toBe('/usr/sbin/apache2');
});

test('a setting wins, and one that names no file is an error', () => {
  const env = { PATH: '/bin', FLYLEAF_RCLONE: '/mine' };
  expect(findTool('rclone', machine('linux', env, '/bin/rclone', '/mine'))).toBe('/mine');
  expect(() => findTool('rclone', machine('linux', env, '/bin/rclone'))).toThrow('"/mine"');
});

test('a missing program skips its tests loudly, but fails them in CI', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(reasonToSkip('rclone', machine('linux', {}))).toContain('apt-get install rclone');
  expect(warn).toHaveBeenCalledTimes(1);
  expect(() => reasonToSkip('rclone', machine('linux', { CI: 'true' }))).toThrow('not found');
  warn.mockRestore();
});

test.each([
  ['/usr/bin/google-chrome-stable', true],
  ['C:\\Apps\\Google\\Chrome\\Application\\chrome.exe', true],
  ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome', true],
  ['/a/Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing', false],
  ['/usr/bin/chromium', false],
])('%s is branded: %s', (file, branded) => {
  expect(isBrandedChrome(file)).toBe(branded);
});
