import { addDays, dayOf } from '../../src/notes/days/day';
import {
  expect,
  expectAccessible,
  expectEditorText,
  expectSaved,
  placeCaret,
  test,
} from './harness';
import { addNotes, button, expectTitles, numberedLines, placeIn, runFromPalette } from './notebook';

/** Noon, so that no test runs across midnight. */
const NOW = new Date(new Date().setHours(12));
const TODAY = dayOf(NOW);

test.beforeEach(({ profile }) => profile.context.clock.setSystemTime(NOW));

test('Open tasks ticks, undoes and opens the right line, by keyboard', async ({
  profile,
  page,
}) => {
  const trip = `Trip\n${numberedLines(150)}\n- [ ] pack\n- [ ] pack\n\n\`\`\`\n- [ ] code\n\`\`\``;
  const bills = `Bills\n- [ ] tax 📅 2999-01-01\n- [ ] rent ${TODAY}\n- [ ] fine, due 2020-01-01`;
  await addNotes(page, 'Old\n- [ ] archived');
  await runFromPalette(page, 'archive note');
  await expect(button(page, 'Undo')).toBeVisible();
  await addNotes(page, trip, bills);
  const dialog = page.getByRole('dialog', { name: 'Open tasks' });
  const boxes = dialog.getByRole('checkbox');
  const press = (key: string) => page.keyboard.press(key);

  await test.step('in order, with what was typed a moment ago', async () => {
    await page.keyboard.type('!');
    await runFromPalette(page, 'open tasks');
    await expect(dialog.getByRole('checkbox', { name: `rent ${TODAY}` })).toBeFocused();
    await expect(dialog.locator('h3, label')).toHaveText([
      ...['Today', `rent ${TODAY}`, 'Overdue', 'fine, due 2020-01-01!'],
      ...['Later', 'tax 📅 2999-01-01', 'No date', 'pack', 'pack'],
    ]);
    await expectAccessible(page);
  });

  await test.step('Ctrl+Z takes a tick back, in the list and after it', async () => {
    const ticked = `${bills.replace('[ ] rent', '[x] rent')}!`;
    await press('Space');
    await expectEditorText(page, ticked);
    await expect(dialog.getByRole('status')).toHaveText('4 open tasks');
    await press('ControlOrMeta+z');
    await expect(boxes.first()).not.toBeChecked();
    await press('Space');
    await press('Escape');
    await expect(page.getByText('Ticked 1 task.')).toBeVisible();
    await expectEditorText(page, ticked);
    await press('ControlOrMeta+z');
    await expectEditorText(page, `${bills}!`);
  });

  await test.step('a twin is ticked and opened after another tab has added a third', async () => {
    await runFromPalette(page, 'open tasks');
    await expect(boxes.first()).toBeFocused();
    await press('End');
    const other = await profile.newTab();
    await runFromPalette(other, 'Trip');
    await expectEditorText(other, trip);
    await placeCaret(other, 'Trip'.length);
    await other.keyboard.insertText('\n- [ ] pack');
    await page.bringToFront();
    await expect(boxes).toHaveCount(6);
    await press('Space');
    await press('Enter');
    const expected = trip
      .replace('Trip', 'Trip\n- [ ] pack')
      .replace('[ ] pack\n\n', '[x] pack\n\n');
    await expectEditorText(page, expected);
    await expect.poll(() => placeIn(page)).toMatchObject({ line: 153, ch: '- [x] pack'.length });
    expect((await placeIn(page)).topLine).toBeGreaterThan(100);
    await page.keyboard.type(' bags');
    await expectEditorText(page, expected.replace('[x] pack', '[x] pack bags'));
  });
});

test('days start from the template, and lead to each other', async ({ page }) => {
  const body = `- [ ] Walk\n${numberedLines(80)}`;
  const opening = (day: string) => `# ${day}\n\n${body}\n\n`;
  await addNotes(page, '# 2020-05-01\n\nImported');
  await runFromPalette(page, 'edit daily template');
  await expectEditorText(page, '# Daily template\n\n');
  await page.keyboard.insertText(body);

  await test.step('an untouched day is not stored', async () => {
    await page.keyboard.press('Alt+j');
    await expectEditorText(page, opening(TODAY));
    await page.keyboard.press('Alt+PageDown');
    await expectEditorText(page, opening(addDays(TODAY, 1)));
    for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Alt+PageUp');
    await expect(page.getByText('No earlier day has a note.')).toBeVisible();
    await expectEditorText(page, '# 2020-05-01\n\nImported');
    await expectTitles(page, ['Daily template', '2020-05-01']);
  });

  await test.step('words go below the template, also in a day that is started again', async () => {
    for (const words of ['first', 'again']) {
      await page.keyboard.press('Alt+j');
      await page.keyboard.type(words);
      await expectEditorText(page, opening(TODAY) + words);
      await expectSaved(page);
      await expectTitles(page, [TODAY, 'Daily template', '2020-05-01']);
      await button(page, 'Delete note').click();
      await expectTitles(page, ['Daily template', '2020-05-01']);
    }
  });
});
