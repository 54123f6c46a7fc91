import { expect, test } from './harness';

test('Firefox loads the extension and keeps its storage over a restart', async ({
  launchFirefox,
}) => {
  const firefox = await launchFirefox();
  let page = await firefox.openOptions();
  await page.evaluate(() => chrome.storage.local.set({ probe: 7 }));
  await firefox.relaunch();
  page = await firefox.openOptions();
  expect(await page.evaluate(() => chrome.storage.local.get('probe'))).toEqual({ probe: 7 });
});
