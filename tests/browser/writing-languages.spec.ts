import { expect, expectEditorText, expectSaved, placeCaret, setEditorText, test } from './harness';
import { rows } from './notebook';
import { press, previewOf } from './writing-helpers';

test('an input method types each character once, also while another tab edits', async ({
  page,
  profile,
}) => {
  await setEditorText(page, 'Title\nline ');
  await expectSaved(page);
  const other = await profile.newTab();
  await expectEditorText(other, 'Title\nline ');
  const session = await profile.context.newCDPSession(page);
  const compose = (text: string) =>
    session.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });

  await placeCaret(page);
  for (const text of ['n', 'に', 'にh']) await compose(text);
  await expectEditorText(other, 'Title\nline にh');
  await placeCaret(other, 5);
  await other.keyboard.type(' two\nmore');
  await expectSaved(other);
  for (const text of ['にほ', 'にほn', 'にほんg', 'にほんご', '日本語']) await compose(text);
  await session.send('Input.insertText', { text: '日本語' });
  await page.keyboard.type('!');

  for (const tab of [page, other]) await expectEditorText(tab, 'Title two\nmore\nline 日本語!');
});

test('AltGr, emoji and right-to-left text', async ({ page, context }) => {
  await test.step('AltGr letters, which Windows reports as Ctrl+Alt, are not shortcuts', async () => {
    await placeCaret(page);
    const session = await context.newCDPSession(page);
    for (const [letter, key] of Object.entries({
      L: 'ł',
      C: 'ć',
      E: 'ę',
      N: 'ń',
      S: 'ś',
      Z: 'ż',
      I: 'í',
    })) {
      const stroke = { key, code: `Key${letter}`, windowsVirtualKeyCode: letter.charCodeAt(0) };
      await session.send('Input.dispatchKeyEvent', { ...stroke, type: 'rawKeyDown', modifiers: 3 });
      // The browser drops this character if the page has cancelled the key.
      await session.send('Input.dispatchKeyEvent', { ...stroke, type: 'char', text: key });
      await session.send('Input.dispatchKeyEvent', { ...stroke, type: 'keyUp' });
    }
    await expectEditorText(page, 'łćęńśżí');
  });

  await test.step('an emoji of several code points moves and goes as one', async () => {
    await setEditorText(page, 'a👍🏽👩‍👩‍👧🇵🇱');
    await press(page, 'Backspace', 'ArrowLeft', 'x');
    await expectEditorText(page, 'a👍🏽x👩‍👩‍👧');
    await press(page, 'Delete', 'Backspace', 'Backspace');
    await expectEditorText(page, 'a');
  });

  await test.step('Hebrew runs right to left in the editor, the list and the preview', async () => {
    await setEditorText(page, '');
    await page.keyboard.type('שלום!');
    const lines = page.locator('.CodeMirror-code .CodeMirror-line');
    const text = await lines.locator('> span').boundingBox();
    const caret = await page.locator('.CodeMirror-cursor').first().boundingBox();
    expect(Math.abs(caret!.x - text!.x), 'the caret is at the left end').toBeLessThan(3);
    await expect(lines.first()).toHaveCSS('direction', 'rtl');

    await page.keyboard.type('\nHello!');
    await press(page, 'Mod+Home', 'ArrowLeft', '-');
    await expectEditorText(page, 'ש-לום!\nHello!');
    await expect(lines.last()).toHaveCSS('direction', 'ltr');
    await expect(rows(page).getByText('ש-לום!')).toHaveCSS('direction', 'rtl');
    await press(page, 'Mod+e');
    await expect(previewOf(page).getByText('ש-לום!')).toHaveCSS('direction', 'rtl');
  });
});
