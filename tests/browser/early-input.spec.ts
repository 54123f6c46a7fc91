import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { heldTab } from './held-tab';
import {
  addNotes,
  button,
  expectSnapshot,
  expectTitles,
  numberedLines,
  row,
  runFromPalette,
} from './notebook';

/** Presses `{Tab}` and the like, and types the rest. */
async function play(page, script) {
  for (const [, key, text] of script.matchAll(/\{(.+?)\}|([^{]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(text));
  }
}

const LONG = numberedLines(900);

/** Plays each script in a tab whose editor has yet to load, on a note of its own. */
async function expectEarlyKeys(profile, page, cases) {
  for (const [text, caret, script, expected] of cases) {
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
}

test('keys from before the editor loads act as if it had been there', async ({ profile, page }) => {
  await expectEarlyKeys(profile, page, [
    ['- a\n- b', 7, '{Tab} on', '- a\n  - b on'],
    ['1. a', 4, '{Enter}b{Enter}{Enter}end', /^1\. a\n2\. b\n+end$/],
    [LONG, 0, '{Control+End} last', `${LONG} last`],
    ['one two', 7, '{Control+Backspace}2{Home}{Delete}O{End}{Shift+ArrowLeft}3', 'One 3'],
    ['a', 1, ' {Control+b}bold{End} x{Control+z}', /^a \*\*bold\*\*$/],
  ]);
});

test('early keys cut and paste', async ({ profile, page }) => {
  await expectEarlyKeys(profile, page, [
    ['cut me', 6, '{Control+a}{Control+x}gone', 'gone'],
    ['pasted: ', 8, '{Control+v}!', 'pasted: cut me!'],
    ['one two', 7, '{Control+Shift+ArrowLeft}{Control+x}{Home}{Control+v}', 'twoone '],
  ]);
});

test('early keys reach find, the palette and other notes', async ({ profile, page }) => {
  await addNotes(page, 'Target');
  await expectEarlyKeys(profile, page, [
    ['find me', 7, '{Control+f}find{Escape}{End} now', 'find me now'],
    ['back', 4, '{Control+k}none{Escape} again', 'back again'],
    ['past', 4, '{Alt+h}stray{Escape} again', 'past again'],
    ['Stays', 5, '!{Alt+n}Fresh', 'Fresh'],
    ['Left', 4, '{Control+k}Targex{Backspace}t{Enter} hit', 'Target hit'],
  ]);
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

  await test.step('two notes chosen in one wait each get their own words', async () => {
    const unblock = await blockReads(profile);
    await page.bringToFront();
    await row(page, 'Three').click();
    await play(page, ' a');
    await row(page, 'One click日').click();
    await play(page, ' b');
    await unblock();
    await expectTitles(page, ['One click日 b', 'Three a', 'Two shortcut日 Back日']);
  });
});

test('keys reach the note though it was covered, or what had the focus is gone', async ({
  profile,
  page,
}) => {
  await test.step('Undo on a notice', async () => {
    await addNotes(page, 'Note');
    await button(page, 'Delete note').click();
    await button(page, 'Undo').click();
    await play(page, ' back');
    await expectEditorText(page, 'Note back');
  });

  await test.step('the spelling view, which another note closes', async () => {
    await addNotes(page, 'Spelt');
    await runFromPalette(page, 'spelling');
    await expect(page.getByRole('textbox', { name: 'Plain text' })).toBeFocused();
    await play(page, '{Alt+ArrowDown} again');
    await expectEditorText(page, 'Note back again');
  });

  await test.step('a selection that was left in the note is not typed over', async () => {
    await play(page, '{Control+a}{Alt+n}{Control+k}Note back{Enter}!');
    await expectEditorText(page, 'Note back again!');
    await play(page, '{Control+a}');
    await expectSnapshot(page, '"anchor":0,"head":16');
    const tab = await profile.newTab();
    await play(tab, '?');
    await expectEditorText(page, 'Note back again!?');
    await expectSnapshot(tab, 'again!?');
    await tab.close();
  });

  await test.step('the preview alone, left with its key before the editor loads', async () => {
    await runFromPalette(page, 'Read without');
    await expect(page.locator('.editor-pane')).toBeHidden();
    const { tab, release } = await heldTab(profile);
    await play(tab, '{Control+e}more');
    release();
    await expectEditorText(tab, 'Note back again!?\nmore');
    await tab.close();
  });

  await test.step('the list that a search opens over a narrow page', async () => {
    const { tab, release } = await heldTab(profile, '#/search/Note');
    await tab.setViewportSize({ width: 400, height: 600 });
    await play(tab, 'words');
    release();
    await expectEditorText(tab, 'words');
  });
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
