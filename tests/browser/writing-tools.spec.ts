import { editorText, expect, expectAccessible, expectEditorText } from './harness';
import { placeCaret, setEditorText, test } from './harness';
import { heldTab } from './held-tab';
import { addNotes, button, expectSnapshot, placeIn, runFromPalette } from './notebook';
import { press } from './writing-helpers';

const NOTE = '# Plan\n1. one\n2. two\n   - child\n\n## Costs\n| a | b |\n|---|---|\n\n## End\nlast';

test('moving, tables, folding and headings, from before the editor loads', async ({
  profile,
  page,
}) => {
  await addNotes(page, NOTE);
  await placeCaret(page, NOTE.indexOf('two') + 3);
  await page.keyboard.type('!');
  await expectSnapshot(page, 'two!');
  await page.close();
  const { tab, release } = await heldTab(profile);
  const lines = tab.locator('.CodeMirror-code');

  await test.step('keys act in order while the editor and its parts are on their way', async () => {
    await press(tab, 'Alt+Shift+ArrowUp', 'Shift+ArrowLeft', '(', 'Alt+g');
    await tab.keyboard.type('cos\n');
    await press(tab, 'ArrowDown', 'Enter', '1', 'Tab', '2', 'Enter', 'Enter');
    await tab.keyboard.type('[] pay');
    release();
    const table = '| a | b |\n|---|---|\n| 1 | 2 |\n\n- [ ] pay';
    await expectEditorText(
      tab,
      `# Plan\n1. two(!)\n   - child\n2. one\n\n## Costs\n${table}\n\n## End\nlast`,
    );
  });

  await test.step('a fold hides its lines until Delete or find reaches into it', async () => {
    await press(tab, 'Mod+.');
    await expect(lines).not.toContainText('pay');
    await press(tab, 'Delete');
    await expect(lines).toContainText('pay');
    await lines.getByText('Costs').hover();
    await tab.locator('.fold-handle').click();
    await expect(lines).not.toContainText('pay');
    await press(tab, 'Mod+f');
    await tab.keyboard.type('pay');
    await expect(lines).toContainText('pay');
    await press(tab, 'Escape');
    expect((await placeIn(tab)).selected).toBe('pay');
  });

  await test.step('a mark wraps the selection, and the palette inserts the date', async () => {
    await tab.keyboard.type('**');
    await press(tab, 'End', 'Space');
    await runFromPalette(tab, 'insert today');
    await expectEditorText(tab, /\*\*pay\*\* \d{4}-\d\d-\d\d\n/);
    await press(tab, 'Alt+g');
    await expect(
      tab.getByRole('option', { name: 'Costs', exact: true, selected: true }),
    ).toBeVisible();
    await press(tab, 'Escape');
  });

  await test.step('the preview alone goes to a heading, past raw HTML and into a callout', async () => {
    const words = 'words\n\n'.repeat(40);
    await tab.setViewportSize({ width: 400, height: 600 });
    await setEditorText(
      tab,
      `<div>\n# Raw\n</div>\n\n${words}> [!tip]-\n> # Deep\n\n${words}# End`,
    );
    await button(tab, 'Preview').click();
    await expect(tab.getByRole('heading', { name: 'End' })).toBeAttached();
    await press(tab, 'Alt+g');
    await tab.keyboard.type('deep\n');
    await expect(tab.getByRole('heading', { name: 'Deep' })).toBeInViewport();
  });
});

test('spelling as you type', async ({ profile, page }) => {
  const misspelt = page.locator('.cm-misspelt');
  const option = (name) => page.getByRole('option', { name, exact: true });
  const slowly = { timeout: 20_000 };

  await test.step('the checker starts with the first key', async () => {
    await placeCaret(page);
    await page.mouse.move(600, 300);
    expect(page.workers()).toEqual([]);
    await page.keyboard.type('We saw teh wrod and `teh` with Zorbly at the blorft in town. ');
    await expect(misspelt).toHaveText(['teh', 'wrod', 'Zorbly', 'blorft'], slowly);
    expect(page.workers()).toHaveLength(1);
  });

  await test.step('corrections by mouse and by keyboard', async () => {
    await misspelt.nth(1).click({ button: 'right' });
    await expect(option('word')).toBeVisible();
    await expectAccessible(page);
    await option('word').click();
    await misspelt.getByText('Zorbly').click({ button: 'right' });
    await option('Add to dictionary').click();
    await page.keyboard.type('Teh');
    await press(page, 'Alt+s', 'Enter');
    await page.keyboard.type(' end.');
    await expectEditorText(page, /^We saw teh word and .* town\. The end\.$/);
    await expect(misspelt).toHaveText(['teh', 'blorft']);
  });

  await test.step('a word in the second row of a wrapped cell', async () => {
    const before = await editorText(page);
    const cell = 'the words of this cell go on and on '.repeat(2);
    await setEditorText(page, `| a | b |\n|-|-|\n| ${cell}wrod | ${cell} |\n\n`);
    await misspelt.getByText('wrod').click({ button: 'right' });
    await option('word').click();
    await expectEditorText(page, /on word \|/);
    await setEditorText(page, before);
  });

  await test.step('Options adds a language, refuses bad files, and turns it off', async () => {
    const options = await profile.context.newPage();
    await options.goto(`${profile.origin}/options.html`);
    const choose = (aff, dic) =>
      options.getByLabel('Hunspell files').setInputFiles(
        Object.entries({ aff, dic }).map(([end, text]) => ({
          name: `xx.${end}`,
          mimeType: 'text/plain',
          buffer: Buffer.from(text),
        })),
      );
    await choose('SET UTF-8', '<html>');
    await expect(options.getByText('xx.dic is not a Hunspell word list')).toBeVisible();
    await choose('SET UTF-8', '1\nblorft');
    await expect(button(options, 'Remove the dictionary xx')).toBeVisible();
    await expect(misspelt).toHaveText(['teh'], slowly);
    await options.getByLabel('Underline misspelt words as you type').uncheck();
    await expect(misspelt).toHaveCount(0);
    await expect.poll(() => page.workers()).toEqual([]);
  });
});
