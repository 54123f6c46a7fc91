import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { heldTab } from './held-tab';
import { addNotes, button, expectSnapshot, expectTitles, numberedLines } from './notebook';

/** Presses `{Tab}` and the like, and types the rest. */
async function play(page, script) {
  for (const [, key, text] of script.matchAll(/\{(.+?)\}|([^{]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(text));
  }
}

const LONG = numberedLines(900);

test('keys from before the editor loads act as if it had been there', async ({ profile, page }) => {
  await addNotes(page, 'Target');
  for (const [text, caret, script, expected] of [
    ['- a\n- b', 7, '{Tab} on', '- a\n  - b on'],
    ['1. a', 4, '{Enter}b{Enter}{Enter}end', /^1\. a\n2\. b\n+end$/],
    [LONG, 0, '{Control+End} last', `${LONG} last`],
    ['one two', 7, '{Control+Backspace}2{Home}{Delete}O{End}{Shift+ArrowLeft}3', 'One 3'],
    ['a', 1, ' {Control+b}bold{End} x{Control+z}', /^a \*\*bold\*\*$/],
    ['cut me', 6, '{Control+a}{Control+x}gone', 'gone'],
    ['pasted: ', 8, '{Control+v}!', 'pasted: cut me!'],
    ['Stays', 5, '!{Alt+n}Fresh', 'Fresh'],
    ['Left', 4, '{Control+k}Targex{Backspace}t{Enter} hit', 'Target hit'],
  ] as const) {
    await test.step(script, async () => {
      await addNotes(page, text);
      await placeCaret(page, caret);
      await expectSnapshot(page, JSON.stringify(text.slice(0, 6)).slice(1, -1));
      await expectSnapshot(page, `"head":${caret},`);
      const { tab, release } = await heldTab(profile);
      await play(tab, script);
      release();
      await expectEditorText(tab, expected);
      await expectSaved(tab);
      expect(await tab.evaluate(() => Object.keys(localStorage).join())).not.toContain(
        'early-keys',
      );
      await tab.close();
    });
  }
  await expect(page.locator('.row-title').filter({ hasText: /Stays|Left/ })).toHaveText([
    'Left',
    'Stays!',
  ]);
});

/** Makes every read of a note wait, as it does behind a long import, until the call returned. */
async function blockReads(profile) {
  const options = await profile.openOptions();
  await options.evaluate(async () => {
    const [{ name }] = await indexedDB.databases();
    const request = indexedDB.open(name!);
    await new Promise((resolve) => (request.onsuccess = resolve));
    const heads = request.result.transaction('heads', 'readwrite').objectStore('heads');
    const spin = () => (heads.count().onsuccess = () => self['unblocked'] || spin());
    await new Promise((resolve) => (heads.count().onsuccess = resolve)).then(spin);
  });
  return () => options.evaluate(() => (self['unblocked'] = true));
}

test('keys wait for the note that is being opened', async ({ profile, page }) => {
  await addNotes(page, 'One', 'Two', 'Three');
  const input = await profile.context.newCDPSession(page);
  const actions = {
    shortcut: () => play(page, '{Alt+ArrowDown}'),
    click: () => page.getByRole('option', { name: /^One/ }).click(),
    Back: () =>
      page.evaluate(() => new Promise((resolve) => ((onpopstate = resolve), history.back()))),
  };
  for (const [how, expected] of [
    ['shortcut', 'Two shortcut日'],
    ['click', 'One click日'],
    ['Back', 'Two shortcut日 Back日'],
  ]) {
    await test.step(how, async () => {
      const unblock = await blockReads(profile);
      await page.bringToFront();
      await actions[how]();
      await play(page, ` ${how}x{Backspace}`);
      await input.send('Input.imeSetComposition', {
        text: 'ひ',
        selectionStart: 1,
        selectionEnd: 1,
      });
      await input.send('Input.insertText', { text: '日' });
      await unblock();
      await expectEditorText(page, expected);
      await expectSaved(page);
    });
  }
  await expectTitles(page, ['Two shortcut日 Back日', 'One click日', 'Three']);
});

test('a note deleted in another tab stays, until it is restored or written in', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Unrelated', 'Plan');
  await expectSnapshot(page, 'Plan');
  const banner = page.getByRole('alert').filter({ hasText: 'deleted in another tab' });
  async function deleteElsewhere() {
    const other = await profile.newTab();
    await expectEditorText(other, /^Plan/);
    await button(other, 'Delete note').click();
    await expectTitles(other, ['Unrelated']);
    await other.close();
    await expect(banner).toBeVisible();
    await expectTitles(page, ['Unrelated']);
  }

  await deleteElsewhere();
  await expectEditorText(page, 'Plan');
  await page.keyboard.type(' B');
  await expectTitles(page, ['Plan B', 'Unrelated']);
  await expect(banner).toBeHidden();

  await placeCaret(page, 4);
  await page.keyboard.type('s');
  await expectSnapshot(page, 'Plans B');
  await deleteElsewhere();
  await button(page, 'Restore').click();
  await page.keyboard.type(':');
  await expectTitles(page, ['Plans: B', 'Unrelated']);
  await expect(banner).toBeHidden();
});

test('a narrow tab opens ready for typing, though the preview was on', async ({ page }) => {
  await addNotes(page, 'Note');
  await button(page, 'Preview').click();
  await page.setViewportSize({ width: 400, height: 600 });
  await page.reload();
  await page.keyboard.type(' typed');
  await expectEditorText(page, 'Note typed');
});
