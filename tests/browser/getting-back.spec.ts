import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { addNotes, button, expectSnapshot, expectTitles, openRow } from './notebook';

test('delete, Undo, the trash and deleting for good', async ({ page }) => {
  await addNotes(page, 'First', 'Second', 'Third');
  await page.keyboard.type(' with a fresh word');
  await button(page, 'Delete note').dblclick({ delay: 60 });
  await expectTitles(page, ['Second', 'First']);
  await button(page, 'Undo').click();
  await expectEditorText(page, 'Third with a fresh word');
  await expectTitles(page, ['Third with a fresh word', 'Second', 'First']);

  const left = ['Third', 'Second', 'First'];
  while (left.length > 0) {
    await expectSnapshot(page, left.shift());
    await button(page, 'Delete note').click();
    await expectTitles(page, left);
  }
  await expectEditorText(page, '');

  const trash = page.getByRole('dialog', { name: 'Trash' });
  await button(page, 'Trash').click();
  await trash.getByRole('listitem').filter({ hasText: 'Second' }).getByRole('button').click();
  await expectEditorText(page, 'Second');

  await button(page, 'Trash').click();
  await expect(trash).toContainText('Other devices keep their own trash');
  await trash.getByRole('checkbox', { name: 'Select all' }).check();
  await button(page, 'Delete for good').click();
  await button(page, 'Yes, delete for good').click();
  await expect(trash).toContainText('The trash is empty');
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/First|Third/);
});

test('history has the text before a large deletion, shows the difference and restores it', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Minutes\nWe agreed on the budget.');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('x');
  await page.close();

  page = await profile.newTab();
  await expectEditorText(page, 'x');
  await button(page, 'History').click();
  await expect(page.getByRole('radio', { name: 'Before a large deletion' })).toBeChecked();
  const difference = page.getByRole('group', { name: 'Difference' });
  await expect(difference.locator('ins')).toHaveText('Minutes We agreed on the budget.');
  await expect(difference.locator('del')).toHaveText('x');
  await button(page, 'Restore').click();
  await expectEditorText(page, 'Minutes\nWe agreed on the budget.');

  await test.step('select all, cut, reopen', async () => {
    await placeCaret(page);
    await page.keyboard.type(' Twice.');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.press('ControlOrMeta+x');
    await expectEditorText(page, '');
    await page.close();
    page = await profile.newTab();
    await expectTitles(page, ['Untitled']);
    await button(page, 'History').click();
    await expect(page.locator('ins').first()).toContainText('budget. Twice.');
  });
});

test('a merge in which nothing collided says nothing, and history has both sides', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Shared');
  const other = await profile.newTab();
  await openRow(other, 'Shared');
  // A tab takes in no change while it is composing, so these two edits are made apart.
  const input = await other.context().newCDPSession(other);
  await placeCaret(other);
  await input.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await expectEditorText(page, 'Sharedに');
  await placeCaret(page, 0);
  await page.keyboard.type('Our ');
  await expectSaved(page);
  await page.close();
  await input.send('Input.insertText', { text: '日本' });

  await expectEditorText(other, 'Our Shared日本');
  await button(other, 'History').click();
  await expect(other.getByRole('radio', { name: 'Before a merge' })).toHaveCount(2);
  await expect(other.getByRole('radio', { name: 'After a merge' })).toHaveCount(1);
  await expect(other.getByText('both lines were kept')).toHaveCount(0);
});
