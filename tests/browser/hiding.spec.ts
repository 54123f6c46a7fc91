import type { Page } from '@playwright/test';
import { expect, expectAccessible, expectEditorText, test } from './harness';
import { heldTab } from './held-tab';
import { addNotes, button, expectSnapshot, rows, runFromPalette } from './notebook';

async function expectHidden(page: Page) {
  await expect(button(page, 'Show notes')).toBeVisible();
  expect(await page.evaluate(() => document.body.innerText)).toMatch(
    /^\s*Your notes are hidden\.\s+Show notes\s*$/,
  );
  await expect(page).not.toHaveTitle(/Salary/);
}

test('hidden notes show in no page and take no key, until they are shown', async ({
  page,
  profile,
}) => {
  const text = 'Salary\n- [ ] ask for more';
  await addNotes(page, text);
  await expectSnapshot(page, 'ask for more');
  await expect(page).toHaveTitle('Salary');
  const panel = await profile.open('newtab.html?panel');
  await expectEditorText(panel, text);
  await panel.keyboard.press('ControlOrMeta+k');
  await page.bringToFront();

  await runFromPalette(page, 'hide notes');
  await expectHidden(page);
  await expectHidden(panel);
  await expectAccessible(page);
  await page.keyboard.type('lost words\n');
  for (const key of ['Backspace', 'Escape', 'Escape', 'ControlOrMeta+z', 'Alt+n', 'Alt+x']) {
    await page.keyboard.press(key);
  }
  await expectHidden(page);

  const fresh = await profile.newTab({ waitForEditor: false });
  await expectHidden(fresh);
  expect(await fresh.evaluate(() => performance.getEntriesByName('note-painted'))).toEqual([]);
  await fresh.keyboard.type('more lost words');
  const popup = await profile.openPopup();
  await expectHidden(popup);
  await expectHidden(await profile.openOptions());
  const flags = () => page.evaluate(() => chrome.storage.local.get());
  await expect.poll(flags).toEqual({ 'notes-hidden': true });

  await page.bringToFront();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('Salary');
  await page.keyboard.type('!');
  await expectEditorText(page, `${text}!`);
  await expectEditorText(fresh, `${text}!`);
  await expect(rows(fresh)).toHaveCount(1);
  await expect(popup.getByRole('checkbox', { name: /ask for more/ })).toBeVisible();
  await expect.poll(flags).toEqual({});

  await test.step('words typed in the first frame wait until the notes are shown again', async () => {
    const { tab, release } = await heldTab(profile, '#/new');
    await tab.keyboard.type('early');
    await tab.keyboard.press('Alt+x');
    await tab.keyboard.type('unseen');
    release();
    await tab.locator('.CodeMirror').waitFor({ state: 'attached' });
    await expectHidden(tab);
    await button(tab, 'Show notes').click();
    await tab.keyboard.type(' words');
    await expectEditorText(tab, 'early words');
  });

  await test.step('the key works in a dialog too', async () => {
    await panel.bringToFront();
    await expect(panel.getByRole('combobox')).toBeFocused();
    await panel.keyboard.press('Alt+x');
    for (const each of [page, panel, fresh, popup]) await expectHidden(each);
    await panel.getByText('Your notes are hidden.').click();
    await button(panel, 'Show notes').click();
    await panel.keyboard.type('on');
    await expect(panel.getByRole('combobox')).toHaveValue('on');
  });
});
