import {
  editorText,
  expect,
  expectAccessible,
  expectEditorText,
  expectSaved,
  placeCaret,
  setEditorText,
  test,
} from './harness';
import { addNotes, openRow } from './notebook';
import { noteInput, paste, press } from './writing-helpers';

test('lists, shortcuts and boxes', async ({ page }) => {
  await test.step('Enter continues a list, and ends it on an empty item', async () => {
    await placeCaret(page);
    await page.keyboard.type('- [x] a\nb\n\n1. a\nb\n');
    await press(page, 'Tab');
    await page.keyboard.type('c\n\n\nend');
    await expectEditorText(page, '- [x] a\n- [ ] b\n\n1. a\n2. b\n   1. c\n\nend');
  });

  await test.step('a click ticks a box', async () => {
    await page.locator('.cm-box').nth(1).click();
    await expectEditorText(page, /^- \[x\] a\n- \[x\] b\n/);
  });

  await test.step('each shortcut marks the selection', async () => {
    for (const [keys, expected] of [
      ['Mod+b', '**a**'],
      ['Mod+i', '*a*'],
      ['Mod+Shift+x', '~~a~~'],
      ['Mod+Shift+e', '`a`'],
      ['Mod+Shift+k', '[a]()'],
      ['Mod+Shift+h', '# a'],
      ['Mod+Enter', '- [ ] a'],
    ]) {
      await setEditorText(page, 'a');
      await press(page, 'Mod+a', keys);
      await expectEditorText(page, expected);
    }
  });

  await test.step('the browser keeps its own keys', async () => {
    const taken = await noteInput(page).evaluate((input) =>
      [...'LTNWDU'].filter((key) => {
        const init = {
          key,
          keyCode: key.charCodeAt(0),
          ctrlKey: true,
          bubbles: true,
          cancelable: true,
        };
        return !input.dispatchEvent(new KeyboardEvent('keydown', init));
      }),
    );
    expect(taken).toEqual([]);
  });

  await test.step('Escape, then Tab, moves the focus on, and Shift+Tab comes back', async () => {
    await press(page, 'Escape', 'Tab');
    await expect(page.locator('.CodeMirror:focus-within')).toHaveCount(0);
    await press(page, 'Shift+Tab');
    await expect(noteInput(page)).toBeFocused();
    await press(page, 'Escape', 'Shift+Tab');
    await expect(page.locator('.CodeMirror:focus-within')).toHaveCount(0);
    await expectEditorText(page, '- [ ] a');
  });
});

test('pasting', async ({ page }) => {
  await test.step('an address on a selection makes a link', async () => {
    await setEditorText(page, 'the site');
    await press(page, 'Mod+a');
    await paste(page, { 'text/plain': 'https://example.com/a' });
    await expectEditorText(page, '[the site](https://example.com/a)');
  });

  await test.step('rich text becomes markdown, and Undo gives the plain text', async () => {
    await setEditorText(page, '');
    await paste(page, {
      'text/plain': 'Plan one',
      'text/html': '<h2>Plan</h2><ul><li><b>one</b></li></ul>',
    });
    await page.keyboard.type('!');
    await expectEditorText(page, /^## Plan\n\n- +\*\*one\*\*!$/);
    await setEditorText(page, '');
    await paste(page, { 'text/plain': 'bold', 'text/html': '<b>bold</b>' });
    await expectEditorText(page, '**bold**');
    await press(page, 'Mod+z');
    await expectEditorText(page, 'bold');
  });

  await test.step('a superscript is drawn as one, and a remote picture is not fetched', async () => {
    await setEditorText(page, '');
    await paste(page, {
      'text/plain': '106 cells\n',
      'text/html':
        '10<span style="vertical-align:super">6</span> cells <img src="https://a.test/i">',
    });
    await expectEditorText(page, '10<sup>6</sup> cells ![](https://a.test/i)\n');
    await expect(page.locator('.CodeMirror .cm-sup')).toHaveText('6');
  });

  await test.step('formatting that would join two words gives way to the plain text', async () => {
    await setEditorText(page, '');
    await paste(page, {
      'text/plain': 'room 4\n12 people',
      'text/html': '<b>room</b> 4<span class="break"></span>12 people',
    });
    await expect(page.getByText('Pasted as plain text')).toBeVisible();
    await expectEditorText(page, 'room 4\n12 people');
  });

  await test.step('text from a code editor stays as it is', async () => {
    await setEditorText(page, '');
    await paste(page, {
      'text/plain': '# a_*\r\nb',
      'text/html': '<div><span># a_*</span></div><div>b</div>',
    });
    await expectEditorText(page, '# a_*\nb');
  });

  await test.step('a file that is no picture, and more than 5 MB, are refused with the reason', async () => {
    await paste(page, {}, 'image/png');
    await expect(page.getByText('“file” is not a PNG')).toBeVisible();
    await paste(page, { 'text/plain': '字'.repeat(1_800_000) });
    await expect(page.getByText('A note holds up to 5 MB')).toBeVisible();
    await expectSaved(page);
    await page.reload();
    await expectEditorText(page, '# a_*\nb');
  });
});

test('finding, replacing and the spelling view', async ({ page }) => {
  const filler = 'line\n'.repeat(300);
  await setEditorText(page, `C++ and c++\n${filler}far c++`);
  await placeCaret(page, 0);
  const bar = page.getByRole('search', { name: 'Find and replace' });

  await test.step('find reaches text that is off screen', async () => {
    // Typed in the same task as the shortcut, so before the bar can have loaded.
    await noteInput(page).evaluate((input) => {
      const modifier = /Mac/.test(navigator.platform) ? 'metaKey' : 'ctrlKey';
      const init = { key: 'f', keyCode: 70, [modifier]: true, cancelable: true };
      input.dispatchEvent(new KeyboardEvent('keydown', init));
      document.execCommand('insertText', false, 'c+');
    });
    await expect(bar.getByRole('textbox', { name: 'Find' })).toBeFocused();
    await page.keyboard.type('+');
    await expect(bar).toContainText('1 of 3');
    await press(page, 'Shift+Enter');
    await expect(bar).toContainText('3 of 3');
    await expect(page.locator('.cm-current')).toBeInViewport();
    await expectAccessible(page);
  });

  await test.step('replace one, then all, as one step of undo', async () => {
    await bar.getByRole('textbox', { name: 'Replace with' }).fill('$&');
    await bar.getByRole('button', { name: 'Replace', exact: true }).click();
    await expect(bar).toContainText('1 of 2');
    await bar.getByRole('button', { name: 'Replace all' }).click();
    await expectEditorText(page, `$& and $&\n${filler}far $&`);
    await press(page, 'Mod+z');
    await expectEditorText(page, `C++ and c++\n${filler}far $&`);
    await bar.getByRole('button', { name: 'Match case' }).click();
    await expect(bar).toContainText('1 of 1');
    await placeCaret(page, 0);
    await press(page, 'Mod+f');
    await expect(page.getByRole('textbox', { name: 'Find' })).toBeFocused();
    await press(page, 'Escape');
    await expect(bar).toBeHidden();
    await expect(noteInput(page)).toBeFocused();
  });

  await test.step('what is typed in the spelling view is saved', async () => {
    await setEditorText(page, 'Speling');
    await press(page, 'Mod+;');
    const plain = page.getByRole('textbox', { name: 'Plain text' });
    await expect(plain).toBeFocused();
    await expect(plain).toHaveValue('Speling');
    await press(page, 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'l');
    await expectAccessible(page);
    await press(page, 'Escape', 'x');
    await expect(plain).toBeHidden();
    await expectSaved(page);
    await page.reload();
    await expectEditorText(page, 'Spellxing');
  });
});

test('links and their completion', async ({ page, context, serve }) => {
  const site = await serve({ '/a': '<title>Linked</title>' });
  const suggestions = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');
  await addNotes(page, 'Garden plans\n#outdoors', 'Today\n');

  await test.step('titles and tags complete', async () => {
    await page.keyboard.type('[[gar');
    await expect(suggestions).toHaveText(['Garden plans']);
    await expectAccessible(page);
    await press(page, 'Enter');
    await page.keyboard.type(' #out');
    await expect(suggestions).toHaveText(['#outdoors']);
    await press(page, 'Tab');
    await expectEditorText(page, 'Today\n[[Garden plans]] #outdoors ');
  });

  await test.step('Ctrl+click opens an address in a new tab', async () => {
    await page.keyboard.insertText(`[site](${site.url('/a')}) [bad](javascript:alert(1))`);
    const opened = context.waitForEvent('page');
    const link = (text: string) => page.locator('.cm-link').getByText(text, { exact: true });
    await link('site').click({ modifiers: ['ControlOrMeta'] });
    await expect(await opened).toHaveTitle('Linked');
    await (await opened).close();
    await link('bad').click({ modifiers: ['ControlOrMeta'] });
    await expect(page.getByText('Only links that start with')).toBeVisible();
  });

  await test.step('Alt+Enter follows a link to a note, whose undo history is its own', async () => {
    await placeCaret(page, 10);
    const today = await editorText(page);
    await press(page, 'Alt+Enter');
    await expectEditorText(page, 'Garden plans\n#outdoors');
    await openRow(page, 'Today');
    await expectEditorText(page, today);
    await placeCaret(page);
    await press(page, 'Mod+z');
    await expectEditorText(page, 'Today\n[[Garden plans]] #outdoors ');
  });
});

test('the view stays on its text through a reload, a patch above it and a resize', async ({
  page,
  profile,
}) => {
  // Wrapped lines and headings, whose heights CodeMirror can only guess until it draws them.
  const paragraph = (index: number) =>
    `${index % 10 ? '' : '## '}${index}: ${'some words '.repeat((index % 7) * 5)}`;
  const text = `Long\n${Array.from({ length: 200 }, (_, index) => paragraph(index)).join('\n')}`;
  await setEditorText(page, text);
  await placeCaret(page, text.indexOf('\n101: ') + 1);
  await expectSaved(page);
  const line = page.locator('.CodeMirror-code .CodeMirror-line', { hasText: /^101: / });
  const { y } = (await line.boundingBox())!;
  const expectUnmoved = async () => {
    // Timers that were set during the last change run before this one.
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
    );
    await expect.poll(async () => Math.abs((await line.boundingBox())!.y - y)).toBeLessThan(2);
  };

  await page.reload();
  await expectEditorText(page, text);
  await expectUnmoved();

  const other = await profile.newTab();
  await expectEditorText(other, text);
  await placeCaret(other, 4);
  await other.keyboard.insertText('\na\nb');
  await expectEditorText(page, /^Long\na\nb\n/);
  await expectUnmoved();

  await page.setViewportSize({ width: 1100, height: 800 });
  await expectUnmoved();
});
