import { expect, expectEditorText, test } from './harness';

test('a new tab without the focus shows no caret, and says how to get it', async ({
  launchWindow,
}) => {
  const window = await launchWindow();
  const { screen } = window;
  await screen.press('ctrl+t');
  const tab = await window.pageAt('chrome://newtab/');
  await tab.waitForSelector('::-p-text(Click here or press Esc to write.)');
  const hasCaret = () =>
    tab.$eval('.CodeMirror-cursors', (it) => it.closest('.CodeMirror-focused') !== null);
  expect(await hasCaret()).toBe(false);
  const seenText = await tab.$$eval('.note-footer *', (all) =>
    all.flatMap((it) => (it.children.length || it.clientWidth === 1 ? [] : it.textContent)).join(),
  );
  expect(seenText).not.toMatch(/sync|% full/i);

  // Only a mouse event tells where on the screen the page begins.
  await tab.evaluate(
    () => (onmousemove = (it) => (self['corner'] = [it.screenX - it.x, it.screenY - it.y])),
  );
  await screen.xdotool('mousemove', 600, 500);
  const [left, top] = await (await tab.waitForFunction(() => self['corner'])).jsonValue();
  const { x, y, height } = (await (await tab.$('.focus-hint button'))!.boundingBox())!;
  await screen.xdotool('mousemove', Math.round(left + x + 9), Math.round(top + y + height / 2));
  await tab.waitForFunction(() => document.querySelector('.focus-hint button:hover'));
  await screen.xdotool('click', 1);
  await tab.waitForSelector('::-p-text(New tabs now start in the note)');
  expect(await tab.$('.focus-hint')).toBeNull();
  expect(await hasCaret()).toBe(true);
  await screen.type('One');
  await expectEditorText(tab, 'One');
  await expect.poll(() => tab.evaluate(() => localStorage.snapshot)).toContain('One');

  await screen.press('ctrl+t');
  const next = await window.pageAt('?focus');
  // Chromium gives a page no keys until its first frame, which comes a while after its first script.
  await next.waitForFunction(
    () => document.hasFocus() && performance.getEntriesByType('paint').length > 0,
  );
  await screen.type(' two');
  await expectEditorText(next, 'One two');
  await screen.press('ctrl+l');
  await next.waitForSelector('::-p-text(Click here to write.)');
});
