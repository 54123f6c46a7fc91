import { expect, expectEditorText, placeCaret, setEditorText, test } from './harness';
import { addNotes, openRow, rows } from './notebook';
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
    await expect(rows(page)).toHaveCount(7);
  });
});
