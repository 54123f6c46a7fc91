// A note changes only by what its writer did, to the note and at the place that they saw.
import {
  expect,
  expectEditorText,
  expectSaved,
  placeCaret,
  test,
  type EditorElement,
} from './harness';
import {
  addNotes,
  button,
  expectTitles,
  openRow,
  row,
  runFromPalette,
  searchBox,
} from './notebook';
import { noteInput, press, previewOf } from './writing-helpers';

test('the list and the palette act on what is marked', async ({ page }) => {
  await addNotes(page, 'Fig\nfruit', 'Pear\nfruit', 'Model ideas', 'Open one');

  await test.step('Search, Down, Delete trashes the first result, and Ctrl+Z restores it', async () => {
    await searchBox(page).fill('fruit');
    await press(page, 'ArrowDown', 'Delete');
    await expectTitles(page, ['Fig']);
    await press(page, 'Mod+z');
    await expectTitles(page, ['Pear', 'Fig']);
    await expect(button(page, 'Undo')).toBeHidden();
  });

  await test.step('with no row marked, Delete does nothing', async () => {
    await searchBox(page).fill('');
    await openRow(page, 'Open one');
    await searchBox(page).fill('fruit');
    await press(page, 'Alt+l', 'Delete', 'ArrowDown', 'ArrowDown', 'Enter');
    await expect(noteInput(page)).toBeFocused();
    await expectEditorText(page, 'Fig\nfruit');
    await searchBox(page).fill('');
    await expectTitles(page, ['Open one', 'Model ideas', 'Pear', 'Fig']);
  });

  await test.step('Down and Delete in one breath delete the row that Down went to', async () => {
    await openRow(page, 'Model ideas');
    await page.getByRole('listbox', { name: 'Notes' }).evaluate((list) => {
      for (const key of ['ArrowDown', 'Delete']) {
        list.dispatchEvent(new KeyboardEvent('keydown', { key }));
      }
    });
    await expectTitles(page, ['Open one', 'Model ideas', 'Fig']);
  });

  await test.step('rows chosen earlier are not what Delete note means while writing', async () => {
    await openRow(page, 'Open one');
    await row(page, 'Fig').click({ modifiers: ['ControlOrMeta'] });
    await placeCaret(page);
    await runFromPalette(page, 'delete');
    await expectTitles(page, ['Model ideas', 'Fig']);
  });

  await test.step('in the palette, Enter is for the query that it was pressed on', async () => {
    await press(page, 'Mod+k');
    await page.getByRole('combobox').evaluate((field: HTMLInputElement) => {
      const ask = (value) => Object.assign(field, { value }).dispatchEvent(new Event('input'));
      ask('delete');
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
      ask('fi');
    });
    await press(page, 'Enter');
    await expectEditorText(page, 'Fig\nfruit');
  });

  await runFromPalette(page, 'del');
  await expectEditorText(page, 'Model ideas');
  await expectTitles(page, ['Model ideas', 'Fig']);

  await test.step('a space typed after clicking Delete note does not press it again', async () => {
    await button(page, 'Delete note').dblclick();
    await page.keyboard.type(' a b');
    await expectEditorText(page, 'Fig\nfruit a b');
    await expectTitles(page, ['Fig']);
  });
});

test('Ctrl+Z takes back the last deed, and offers to restore do not outlive it', async ({
  page,
  profile,
}) => {
  await addNotes(page, 'Target\nits words', 'Tasks\n- [ ] one\n\n[[Target]]');
  const tasks = 'Tasks\n- [ ] one\n\n[[Target]]';

  await test.step('a tick in the preview', async () => {
    await press(page, 'Mod+e');
    const box = previewOf(page).getByRole('checkbox');
    await box.click();
    await expectEditorText(page, /\[x\]/);
    await press(page, 'Mod+z');
    await expectEditorText(page, tasks);
    await expect(box).not.toBeChecked();
  });

  await test.step('a click on a box that is out of date does only what it showed', async () => {
    const clickAfter = (text) =>
      page.evaluate(async (text) => {
        document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror.setValue(text);
        // The preview has the new text by now, but its worker has not drawn it.
        await Promise.resolve();
        document.querySelector<HTMLElement>('[data-task]')!.click();
      }, text);
    for (const text of [tasks.replace('[ ]', '[x]'), tasks.replace('one', 'two'), tasks]) {
      await expect(previewOf(page)).toHaveAttribute('aria-busy', 'false');
      await clickAfter(text);
      await expectEditorText(page, text);
    }
    await press(page, 'Mod+e');
  });

  await test.step('two deletions, but typing that came after them first', async () => {
    await button(page, 'Delete note').click();
    await expectTitles(page, ['Target']);
    await expect(noteInput(page)).toBeFocused();
    await runFromPalette(page, 'delete note');
    await expectTitles(page, []);
    await press(page, 'Mod+z', 'Mod+z');
    await expectTitles(page, ['Tasks', 'Target']);
    await expectEditorText(page, tasks);

    await openRow(page, 'Target');
    await button(page, 'Delete note').click();
    await expectTitles(page, ['Tasks']);
    await placeCaret(page);
    await page.keyboard.insertText(' more');
    await press(page, 'Mod+z');
    await expectEditorText(page, tasks);
    await expectTitles(page, ['Tasks']);
  });

  await test.step('a link to a note in the trash offers it back', async () => {
    await placeCaret(page, tasks.length - 4);
    await press(page, 'Alt+Enter');
    await expect(page.getByText('“Target” is in the trash.')).toBeVisible();
    await expectTitles(page, ['Tasks']);
    await expect(button(page, 'Undo')).toBeVisible();
    await button(page, 'Restore').click();
    await expectEditorText(page, 'Target\nits words');
    await expect(button(page, 'Undo')).toBeHidden();
  });

  await test.step('a restore in another tab ends the offer, and shows in an open trash', async () => {
    const other = await profile.newTab();
    await button(page, 'Delete note').click();
    await expect(button(page, 'Undo')).toBeVisible();
    for (const tab of [page, other]) await button(tab, 'Trash').click();
    await expect(page.getByRole('dialog')).toContainText('Target');
    await other.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
    await expect(page.getByText('The trash is empty')).toBeVisible();
    await expect(page.getByText('to the trash.')).toBeHidden();
  });
});

test('undo steps survive another tab’s edit to the same line', async ({ page, profile }) => {
  await addNotes(page, '1\n2\n3\n4\n5\n6');
  await placeCaret(page, 3);
  await page.keyboard.insertText(' two');
  await placeCaret(page);
  await page.keyboard.insertText(' six');
  await expectSaved(page);

  const other = await profile.newTab();
  await expectEditorText(other, /six$/);
  await placeCaret(other);
  await other.keyboard.type(' theirs');
  await expectEditorText(page, /six theirs$/);
  await press(page, 'Mod+z');
  await expectEditorText(other, '1\n2 two\n3\n4\n5\n6 theirs');
  await press(page, 'Mod+z');
  await expectEditorText(other, '1\n2\n3\n4\n5\n6 theirs');
});
