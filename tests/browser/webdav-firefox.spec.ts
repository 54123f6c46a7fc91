import { LOGIN } from '../webdav/servers';
import { connectServer, LOOPBACK, syncAndWait, test } from '../webdav/steps';
import { expect, expectEditorText, expectSaved, placeCaret } from './harness';
import { expectText } from './harness/firefox';
import { addNotes } from './notebook';

const STATUS = '[aria-label="Server status"]';
const passphrase = 'shared between browsers';

test('a note edited in both Firefox and Chromium merges through WebDAV', async ({
  launch,
  launchFirefox,
  davFolder,
}) => {
  const folder = await davFolder('apache');
  const firefox = await launchFirefox(LOOPBACK);
  const chromium = await launch(LOOPBACK);
  const inChromium = await chromium.newTab();
  await addNotes(inChromium, '# Plan\n\nmiddle\n');
  await connectServer(await chromium.openOptions(), folder.url, { passphrase });

  const options = await firefox.openOptions();
  await expectText(options, STATUS, /^Not connected/);
  const consents = () =>
    options.evaluate(async () => Reflect.get(await chrome.permissions.getAll(), 'data_collection'));
  expect(await consents()).toEqual([]);
  await expectText(options, '#backup', /older backups stay until you delete them/);
  await options.type('#server-url', folder.url);
  await options.type('#server-user', LOGIN.user);
  await options.type('#server-passphrase', passphrase);
  await options.type('#server-password', `${LOGIN.password}x`);
  await options.keyboard.press('Enter');
  // A login prompt of the browser's own would hold this up.
  await expectText(options, STATUS, /^Not connected.*Wrong password/);
  await options.keyboard.press('Backspace');
  await options.keyboard.press('Enter');
  await expectText(options, STATUS, /^Connected.*Last synced/);
  expect(await consents()).toContain('websiteContent');

  const inFirefox = await firefox.newTab();
  await expectText(inFirefox, '[role="option"]', /^Plan/);
  await inFirefox.click('[role="option"]');
  await expectEditorText(inFirefox, '# Plan\n\nmiddle\n');

  folder.relay.meddle = () => ({ status: 502 });
  for (const [page, at, text] of [
    [inFirefox, 8, 'Firefox '],
    [inChromium, undefined, 'Chromium'],
  ] as const) {
    await placeCaret(page, at);
    await page.keyboard.type(text);
    await expectSaved(page);
  }
  folder.relay.meddle = undefined;
  for (const page of [inFirefox, inChromium, inFirefox]) await syncAndWait(page as never);

  for (const page of [inFirefox, inChromium]) {
    await expectEditorText(page, '# Plan\n\nFirefox middle\nChromium');
  }
  expect(folder.records()).toEqual([expect.stringMatching(/^e1\./)]);

  // As the user can in about:addons.
  await options.evaluate(() =>
    chrome.permissions.remove({ data_collection: ['websiteContent'] } as never),
  );
  await syncAndWait(options as never);
  await expectText(options, STATUS, /does not let Flyleaf reach this server/);
});
