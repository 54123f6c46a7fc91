import type { Page } from '@playwright/test';
import { choose, downloadFrom, dumpOf, unpack } from '../transfer/options-page';
import { expect, expectAccessible, expectEditorText, test } from './harness';
import { addNotes, button, expectTitles, row, rows, runFromPalette, searchBox } from './notebook';

const notice = (page: Page, words: string | RegExp) =>
  page.locator('.notice').filter({ hasText: words });
const menu = (page: Page) => page.getByRole('menu');
const pick = (page: Page, name: string) =>
  page.getByRole('menuitem', { name, exact: true }).click();

async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}

async function selectAllAndOpenMenu(page: Page) {
  await keys(page, 'Alt+l', 'ControlOrMeta+a');
  await expect(page.getByText(/^\d+ selected$/)).toBeVisible();
  await keys(page, 'Shift+F10');
  await expect(menu(page)).toBeVisible();
}

test('a note’s menu, the archive and tags', async ({ page, profile }) => {
  await addNotes(page, 'Alpha\n#work/q3 `#work`', 'Beta\n#work', 'Gamma\n[[Alpha]]');

  await test.step('an archived note leaves the list, and search still finds it', async () => {
    await row(page, 'Alpha').click({ button: 'right' });
    await expect(menu(page)).toHaveAccessibleName('Alpha');
    await expectAccessible(page);
    await pick(page, 'Archive');
    await expectTitles(page, ['Gamma', 'Beta']);
    const other = await profile.open('newtab.html');
    await expectTitles(other, ['Gamma', 'Beta']);
    await expect(rows(other).first()).toHaveAttribute('aria-setsize', '2');
    await other.close();
    await searchBox(page).fill('alpha');
    await expect(row(page, 'Alpha')).toContainText('Archived');
    await expect(row(page, 'Gamma')).not.toContainText('Archived');
  });

  await test.step('the archive is seen, and a note taken back, by keyboard', async () => {
    await runFromPalette(page, 'Show archived notes');
    await expectTitles(page, ['Alpha']);
    await keys(page, 'ArrowDown');
    await expect(page.getByRole('main').getByText('Archived')).toBeVisible();
    await expectAccessible(page);
    await keys(page, 'ContextMenu', 'u', 'Enter');
    await expectTitles(page, []);
    await searchBox(page).fill('');
    await expectTitles(page, ['Gamma', 'Beta', 'Alpha']);
  });

  await test.step('archiving the open note opens the next, and Ctrl+Z returns', async () => {
    await runFromPalette(page, 'Archive note');
    await expectEditorText(page, 'Beta\n#work');
    await keys(page, 'Escape', 'ControlOrMeta+z');
    await expectTitles(page, ['Gamma', 'Beta', 'Alpha']);
    await expectEditorText(page, 'Alpha\n#work/q3 `#work`');
  });

  await test.step('a tag is renamed with those under it, and Undo spares later words', async () => {
    await button(page, 'Tags and sorting').click();
    const family = page.getByRole('listitem').filter({ has: button(page, '#work 2') });
    await expect(family.getByRole('list').getByRole('button')).toHaveAccessibleName('#work/q3 1');
    await expectAccessible(page);
    await button(page, '#work 2').click({ button: 'right' });
    await page.keyboard.type('job');
    await expect(page.getByRole('option', { name: 'Rename to #job' })).toBeVisible();
    await expectAccessible(page);
    await keys(page, 'Enter');
    await expectEditorText(page, 'Alpha\n#job/q3 `#work`');
    await page.locator('.CodeMirror').click();
    await keys(page, 'ControlOrMeta+End');
    await page.keyboard.type(' later');
    await notice(page, 'Renamed #work to #job in 2 notes.').getByText('Undo').click();
    await expectEditorText(page, 'Alpha\n#work/q3 `#work` later');
    await button(page, 'Tags and sorting').click();
  });

  await test.step('a selection is tagged, exported and merged', async () => {
    await selectAllAndOpenMenu(page);
    await keys(page, 't', 'Enter');
    await page.keyboard.type('all\n');
    await expect(notice(page, 'Added #all to 3 notes.')).toBeVisible();
    await button(page, 'Note menu').click();
    const { bytes } = await downloadFrom(page, () => pick(page, 'Export'));
    expect(unpack(bytes).notes['Beta.md']).toBe('Beta\n#work #all');
    await button(page, 'Note menu').click();
    await pick(page, 'Merge into one');
    await expectTitles(page, ['Alpha']);
    await expect(page.getByRole('textbox', { name: 'Note', exact: true })).toBeFocused();
    await expectEditorText(
      page,
      'Alpha\n#work/q3 `#work` later\n\n#all\n\n---\n\n' +
        'Gamma\n[[Alpha]]\n\n#all\n\n---\n\nBeta\n#work #all',
    );
    await notice(page, 'Merged 3 notes').getByText('Undo').click();
    await expectTitles(page, ['Alpha', 'Gamma', 'Beta']);
  });

  await test.step('a copy opens, a link is copied, and keys go on to the note', async () => {
    await row(page, 'Beta').click();
    await runFromPalette(page, 'Note menu');
    await keys(page, 'd', 'Enter');
    await expectEditorText(page, 'Beta (copy)\n#work #all');
    await runFromPalette(page, 'Note menu');
    await pick(page, 'Copy link');
    await expect(notice(page, 'Copied a link')).toBeVisible();
    await keys(page, 'ControlOrMeta+v');
    await expectEditorText(page, 'Beta (copy)\n#work #all[[Beta (copy)]]');
  });

  await test.step('a menu opened with the mouse leaves the keys to the note', async () => {
    await button(page, 'Note menu').click();
    await pick(page, 'Pin');
    await page.keyboard.type(' a');
    await row(page, 'Gamma').click({ button: 'right' });
    await pick(page, 'Pin');
    await keys(page, 'Backspace', 'b');
    await expectEditorText(page, 'Beta (copy)\n#work #all[[Beta (copy)]] b');
  });
});

test('each action handles 1,000 notes, with progress and one Undo', async ({ profile }) => {
  test.skip(!process.env.FLYLEAF_BULK, 'Takes a minute or more: set FLYLEAF_BULK=1.');
  test.setTimeout(240_000);
  const texts = Array.from({ length: 1000 }, (_, n) => `Note ${n}\n\nSome words. #old`);
  const imported = await choose(await profile.openOptions(), { 'notes.json': dumpOf(texts) });
  await expect(imported).toContainText('Imported 1000', { timeout: 60_000 });
  const page = await profile.open('newtab.html');
  const slowly = expect.configure({ timeout: 60_000 });
  for (const [item, doing, done] of [
    ['Archive', 'Archiving', 'Archived'],
    ['Tag…', 'Tagging', 'Added #new to'],
    ['Duplicate', 'Duplicating', 'Duplicated'],
    ['Merge into one', 'Merging', 'Merged'],
    ['Delete', 'Moving to the trash', 'Moved'],
  ]) {
    await test.step(item, async () => {
      await selectAllAndOpenMenu(page);
      await pick(page, item);
      if (item === 'Tag…') await page.keyboard.type('new\n');
      await slowly(notice(page, new RegExp(`${doing}… \\d+%`))).toBeVisible();
      await slowly(notice(page, `${done} 1,000 notes`)).toBeVisible();
    });
    await test.step(`Undo of ${item}`, async () => {
      await button(page, 'Undo').click();
      if (item !== 'Delete') await slowly(notice(page, 'Undone.')).toBeVisible();
      await slowly(rows(page).first()).toHaveAttribute('aria-setsize', '1000');
    });
  }
  await searchBox(page).fill('#new');
  await expect(page.getByText('No note matches.')).toBeVisible();
});
