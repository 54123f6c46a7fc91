import { expect, expectEditorText, test } from './harness';
import { addNotes, button, runFromPalette } from './notebook';

test('typing goes on in the note after a click inside a dialog', async ({ page }) => {
  await page.keyboard.type('one');
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('sort by title');
  await page.getByRole('option', { name: /^Sort by title/ }).click();
  await page.keyboard.type(' two');
  await expectEditorText(page, 'one two');

  const sheet = page.getByRole('dialog', { name: 'Keyboard shortcuts' });
  for (const [close, text] of [
    [() => page.keyboard.press('Escape'), 'one two on'],
    [() => button(page, 'Close').click(), 'one two on on'],
  ] as const) {
    await page.keyboard.press('ControlOrMeta+/');
    await sheet.getByText('Search notes').click();
    await close();
    await expect(page.locator('dialog')).toHaveCount(0);
    await page.keyboard.type(' on');
    await expectEditorText(page, text);
  }
});

// Chromium leaves a faded editor inert only now and then, so this checks the cause as well.
test('a switch through the palette fades nothing that holds the editor', async ({ page }) => {
  await addNotes(page, 'Apple\n', 'Pear\n');
  const faded = await page.evaluateHandle(() => {
    const targets: string[] = [];
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      const animation = animate.apply(this, args);
      targets.push((animation.effect as KeyframeEffect).pseudoElement ?? this.nodeName);
      return animation;
    };
    return targets;
  });
  await runFromPalette(page, 'Apple');
  await page.keyboard.type('x');
  await expectEditorText(page, 'Apple\nx');
  expect(await faded.jsonValue()).toEqual(['::after']);
});
