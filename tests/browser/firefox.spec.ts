import { editorText, expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { expectText } from './harness/firefox';

const syncArea = () => chrome.storage.sync.get(null);

test('Firefox keeps what is written, and syncs it through storage.sync', async ({
  launchFirefox,
  profile,
}) => {
  const firefox = await launchFirefox();
  let page = await firefox.newTab();
  const written = '# Café\n- [ ] milk\n- [ ] tea';

  await test.step('writing, with a list that continues', async () => {
    await placeCaret(page);
    await page.keyboard.type('# Café\n- [ ] milk\ntea');
    await expectEditorText(page, written);
    await expectSaved(page);
    await expectText(page, '[role=option]', /^Café/);
  });

  await test.step("the browser's own new tab is the notebook", async () => {
    const { id } = await page.evaluate(() => chrome.tabs.create({}));
    const textOfTab = (tabId?: number) =>
      chrome.extension.getViews({ tabId })[0]?.document.querySelector('.CodeMirror')?.textContent;
    await expect.poll(() => page.evaluate(textOfTab, id)).toContain('milk');
    await page.evaluate((id) => chrome.tabs.remove(id!), id);
  });

  await test.step('reopening after closing the tab on the last key, and after quitting', async () => {
    await placeCaret(page);
    await page.keyboard.type('!');
    await page.close();
    await expectEditorText(await firefox.newTab(), `${written}!`);
    await firefox.relaunch();
    page = await firefox.newTab();
    await expectEditorText(page, `${written}!`);
  });

  await test.step('the preview ticks the source', async () => {
    await page.click('button[aria-label=Preview]');
    await expectText(page, '[aria-label=Preview] h1', /^Café$/);
    await page.click('[aria-label=Preview] input[type=checkbox]');
    await expectEditorText(page, /- \[x\] milk/);
  });

  // No account is at hand, so the test carries the area between the two browsers.
  await test.step('storage.sync, out and in', async () => {
    await page.click('button[aria-label="Sync now"]');
    await expectText(page, '[aria-label="Sync status"]', /^Sent to sync/);
    const other = await profile.newTab();
    await other.evaluate((items) => chrome.storage.sync.set(items), await page.evaluate(syncArea));
    await other.getByRole('option', { name: /^Café/ }).click();
    await expectEditorText(other, await editorText(page));

    await placeCaret(other);
    await other.keyboard.type(' From Chromium');
    await expectSaved(other);
    await other.getByRole('button', { name: 'Sync now' }).click();
    await expect(async () => {
      await page.evaluate(
        (items) => chrome.storage.sync.set(items),
        await other.evaluate(syncArea),
      );
      expect(await editorText(page)).toBe('# Café\n- [x] milk\n- [ ] tea! From Chromium');
    }).toPass({ timeout: 30_000 });
  });
});
