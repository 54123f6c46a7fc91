import {
  expect,
  expectAccessible,
  expectEditorText,
  placeCaret,
  setEditorText,
  test,
} from './harness';
import {
  addNotes,
  button,
  numberedLines,
  openRow,
  placeIn,
  rows,
  runFromPalette,
} from './notebook';
import { press } from './writing-helpers';

test('a link reaches its note whatever the title holds, and makes no stray one', async ({
  page,
}) => {
  const suggestions = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');
  const preview = page.getByRole('region', { name: 'Preview' });
  await addNotes(page, 'Plan [draft] | v2', 'Bug', 'Bug#12', 'A --> B', '予定、#travel', 'Index\n');

  await test.step('a title with brackets completes, and so does a tag after Japanese punctuation', async () => {
    await page.keyboard.type('[[plan [dr');
    await expect(suggestions).toHaveText(['Plan [draft] | v2']);
    await press(page, 'Tab');
    await page.keyboard.type(' 、#tr');
    await expect(suggestions).toHaveText(['#travel']);
    await press(page, 'Tab');
    await expectEditorText(page, 'Index\n[[Plan [draft] &#124; v2]] 、#travel ');
    await placeCaret(page, 10);
    await press(page, 'Alt+Enter');
    await expectEditorText(page, 'Plan [draft] | v2');
  });

  await test.step('the preview follows links to headings, and to titles with # or -->', async () => {
    await openRow(page, 'Index');
    await setEditorText(
      page,
      'Index\n[[Bug#Cause]] [[Bug#12]] [[A --> B]] [[#Top]] [[a.pdf]] [[Trip#Costs]]',
    );
    await press(page, 'Mod+e');
    await expect(preview.locator('.missing')).toHaveText(['Trip#Costs']);
    await preview.getByRole('link', { name: '#Top' }).click();
    await preview.getByRole('link', { name: 'a.pdf' }).click();
    await expect(page.getByText('The file “a.pdf” is not stored')).toBeVisible();
    for (const [name, text] of [
      ['Bug#Cause', 'Bug'],
      ['Bug#12', 'Bug#12'],
      ['A --> B', 'A --> B'],
      ['Trip#Costs', '# Trip\n\n'],
    ]) {
      await preview.getByRole('link', { name }).click();
      await expectEditorText(page, text);
      await openRow(page, 'Index');
    }
    await expect(rows(page)).toHaveCount(6);
  });
});

test('links reach headings, aliases and twins, and hold through a rename', async ({
  page,
  profile,
}) => {
  const suggestions = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');
  const filler = numberedLines(80);
  const trip = `---\naliases: [Holiday]\n---\n# Trip\n${filler}\n\n## Costs\n${filler}`;
  await addNotes(
    page,
    trip,
    'Twin\nolder',
    'Twin\nnewer',
    'Index\n`[[Trip]]` [[Twin]] [[Trip|go]] ',
  );
  const index = 'Index\n`[[Trip]]` [[Twin]] [[Trip|go]] [[Trip#Costs]]';

  await test.step('a heading completes, and opens at the top', async () => {
    await page.keyboard.type('[[holi');
    await expect(suggestions).toHaveText(['Holiday']);
    await press(page, 'Backspace', 'Backspace', 'Backspace', 'Backspace');
    await page.keyboard.type('Trip#');
    await expect(suggestions).toHaveText(['…#Costs']);
    await press(page, 'Tab');
    await expectEditorText(page, index);
    await press(page, 'Alt+Enter');
    // The blank line above it fills the editor's top margin.
    await expect.poll(() => placeIn(page)).toMatchObject({ line: 85, topLine: 84 });

    await openRow(page, 'Index');
    await runFromPalette(page, 'read withot');
    await page.getByRole('link', { name: 'Trip#Costs' }).click();
    await expect(page.getByRole('heading', { name: 'Costs' })).toBeInViewport();
    await press(page, 'Mod+e');
  });

  await test.step('two notes with one title are asked about', async () => {
    await openRow(page, 'Index');
    await placeCaret(page, index.indexOf('Twin'));
    await press(page, 'Alt+Enter');
    await expect(page.getByRole('dialog').getByRole('option')).toHaveText([/newer/, /older/]);
    await expectAccessible(page);
    await press(page, 'ArrowDown', 'Enter');
    await page.keyboard.type('!');
    await expectEditorText(page, 'Twin\nolder!');
  });

  await test.step('the offer outlives the tab, and one Undo takes the update back', async () => {
    await runFromPalette(page, 'holliday');
    await expectEditorText(page, trip);
    await placeCaret(page, trip.indexOf('Trip') + 4);
    await page.keyboard.type(' north');
    await expect(page.getByText('2 links in 1 note still use the old title')).toBeVisible();

    const other = await profile.newTab();
    await expect(button(other, 'Update links')).toBeVisible();
    await openRow(other, 'Index');
    await placeCaret(other);
    await other.keyboard.type(' [[Trip]]');
    await runFromPalette(other, 'update');
    const updated =
      'Index\n`[[Trip]]` [[Twin]] [[Trip north|go]] [[Trip north#Costs]] [[Trip north]]';
    await expectEditorText(other, updated);
    await expect(other.getByText('Updated 3 links in 1 note.')).toBeVisible();
    await expect(button(page, 'Update links')).toBeHidden();
    await other.keyboard.type(' end');
    await button(other, 'Undo').click();
    await expectEditorText(other, `${index} [[Trip]] end`);
  });
});
