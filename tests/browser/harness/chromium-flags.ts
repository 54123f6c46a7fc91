/** Keeps the browser's own services, and everything else, off the network. */
export const quietFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/**
 * Chromium draws its address bar's popups and the new tab's footer in pages of their own, which
 * take nearly half of a short test's processor time. Real windows and timed browsers keep them.
 */
const OWN_PAGES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'NtpFooter'];

/** The last `--disable-features` wins, so this repeats what the tests need of Playwright's. */
const AS_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

export const leanFlag = `--disable-features=${[...OWN_PAGES, ...AS_PLAYWRIGHT]}`;
