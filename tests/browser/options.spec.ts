import { expect, expectAccessible, expectEditorText, expectSaved, test } from './harness';
import { addNotes, button, expectTitles, rows, runFromPalette, searchBox } from './notebook';

test('settings reach open tabs and new ones', async ({ profile, page }) => {
  await addNotes(page, 'Last note');
  const options = await profile.openOptions();
  await expect(options.getByText('This device holds 1 note')).toBeVisible();
  await options.getByLabel('Theme').selectOption('Dark');
  await options.getByLabel('Font').selectOption('Monospace');
  await options.getByLabel('Text size').selectOption('22 px');
  await expect(page.locator('.CodeMirror')).toHaveCSS('font-size', '22px');
  await expect(page.locator('.CodeMirror')).toHaveCSS('font-family', /monospace/);
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');

  const choose = async (label, value) => {
    await options.getByLabel('A new tab opens').selectOption(label);
    await expect.poll(() => options.evaluate(() => localStorage.settings)).toContain(value);
    return profile.newTab();
  };
  await expectEditorText(await choose('A blank note', 'blank'), '');

  await test.step('two tabs that start today’s note end with one', async () => {
    const [first, second] = [await choose('Today’s note', 'today'), await profile.newTab()];
    await expectEditorText(first, /^# \d{4}-\d\d-\d\d\n\n$/);
    await expectTitles(first, ['Last note']);
    await first.keyboard.type('a');
    await second.keyboard.type('b');
    // On one line if the second tab had the first one's letter in time. A merge keeps them apart.
    await expectEditorText(first, /^# [\d-]{10}\n\n(?:a\n?b|b\n?a)$/);
    await expect(rows(second)).toHaveCount(2);

    await expectSaved(first);
    await button(first, 'Delete note').click();
    await expectTitles(first, ['Last note']);
    await runFromPalette(first, 'open today');
    await expectEditorText(first, /^# [\d-]{10}\n\n$/);
    await first.keyboard.type('again');
    await expectSaved(first);
    await expectEditorText(await profile.newTab(), /^# [\d-]{10}\n\nagain$/);
  });

  await options.getByLabel('Put the caret in the editor').check();
  await expect.poll(() => options.evaluate(() => localStorage.settings)).toContain('takeFocus');
  const focused = await profile.context.newPage();
  await focused.goto('chrome://newtab/', { waitUntil: 'commit' });
  await expect(focused).toHaveURL(/newtab\.html\?focus/);
  await expect(focused.locator('.CodeMirror textarea')).toBeFocused();
});

test('no screen has a serious accessibility violation', async ({ profile, page }) => {
  await expectAccessible(page);
  await addNotes(page, 'Gone', 'Linker\n[[Plans]]', 'An earlier text');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Plans\n#home');
  await rows(page).filter({ hasText: 'Gone' }).click();
  await expectEditorText(page, 'Gone');
  await button(page, 'Delete note').click();
  await button(page, 'Tags and sorting').click();
  await searchBox(page).fill('plans');
  await page.keyboard.press('Enter');
  await expectEditorText(page, 'Plans\n#home');
  await expectAccessible(page);

  for (const [opener, content] of [
    ['Trash', 'Gone'],
    ['History', 'earlier'],
    ['1 note links here', 'Linker'],
    ['Keyboard shortcuts', 'Bold'],
    ['Find a note or command', 'Focus mode'],
  ]) {
    await button(page, opener).click();
    await expect(page.getByRole('dialog')).toContainText(content);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  }

  await test.step('under 640 px the list is a drawer', async () => {
    await page.setViewportSize({ width: 360, height: 640 });
    await expect(searchBox(page)).toBeHidden();
    await button(page, 'Show the list').click();
    await expectAccessible(page);
    await rows(page).filter({ hasText: 'Linker' }).click();
    await expect(searchBox(page)).toBeHidden();
    await expect(page.getByRole('textbox', { name: 'Note' })).toBeFocused();
  });

  const options = await profile.openOptions();
  await expect(options.getByLabel('Theme')).toBeVisible();
  await expectAccessible(options);
});
