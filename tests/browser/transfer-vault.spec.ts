import { zipOf } from '../transfer/files';
import { choose, exportAll } from '../transfer/options-page';
import { windowsZip } from '../transfer/windows-zip';
import { expect, expectAccessible, expectEditorText, placeCaret, test } from './harness';
import { button, openRow } from './notebook';

test('a vault keeps its names and links, and its folders become tags', async ({ profile }) => {
  const options = await profile.openOptions();
  const folders = options.getByRole('status', { name: 'Folders' });
  const result = await choose(options, {
    'vault.zip': zipOf({
      'Vault/Start.md': '[the roof](Home/Plan.md#the-roof)',
      'Vault/Work/Q3/Plan.md': '## Costs',
      'Vault/Home/Plan.md': '## Doors\n\n## The roof',
    }),
    'windows.zip': windowsZip({ '旅行计划.md': '京都' }, 'gbk'),
  });
  await expect(result).toHaveText(/^Imported 4 notes\..*read as GBK/);
  await expect(folders).toHaveText(/^2 notes came from folders.* #Work\/Q3\.$/);
  const untagged = (await exportAll(options)).notes;
  expect(untagged['旅行计划.md']).toBe('# 旅行计划\n\n京都');

  await test.step('a link opens the right one of two namesakes', async () => {
    const page = await profile.newTab();
    await openRow(page, 'Start');
    await placeCaret(page, '# Start\n\n[[Home'.length);
    await page.keyboard.press('Alt+Enter');
    await expectEditorText(page, /# Plan\n\n## Doors/);
    await page.close();
  });

  await test.step('tags come and go with one button', async () => {
    await button(options, 'Turn folders into tags').press('Enter');
    await expect(folders).toHaveText('Tagged 2 notes by folder.');
    await expect(button(options, 'Undo tags')).toBeFocused();
    await expectAccessible(options);
    const texts = Object.values((await exportAll(options)).notes);
    expect(texts).toContain('# Plan\n\n## Costs\n\n#Work/Q3');
    await button(options, 'Undo tags').click();
    await expect(folders).toHaveText(/^2 notes came from folders/);
    expect((await exportAll(options)).notes).toEqual(untagged);
  });

  await test.step('Undo import removes tagged notes too', async () => {
    await button(options, 'Turn folders into tags').click();
    await expect(folders).toHaveText('Tagged 2 notes by folder.');
    await button(options, 'Undo import').click();
    await expect(result).toHaveText('Import undone: 4 notes removed.');
    await expect(folders).toBeHidden();
  });
});
