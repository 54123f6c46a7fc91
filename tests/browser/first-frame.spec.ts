import { writeFileSync } from 'node:fs';
import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { heldTab } from './held-tab';
import {
  addNotes,
  button,
  expectSnapshot,
  expectTitles,
  numberedLines,
  row,
  searchBox,
} from './notebook';

const MINUTES = `# Minutes <img src=x> &amp;

Plain, **bold**, *slanted*, \`code\`, a #tag, [a link](https://example.com) and [[Plans]].

- [ ] a task that is long enough to wrap, ${'and goes on '.repeat(6)}to its end
  - [x] nested and done
1. first

> A quote, שלום

| Who | What |
| --- | ---- |
| Ann | tea |

---

\`\`\`
let code = 1;
\`\`\`

${'More words to scroll past.\n'.repeat(30)}`;

/** Playwright's own waits for the page to have loaded. */
async function screenshot(tab) {
  const session = await tab.context().newCDPSession(tab);
  return (await session.send('Page.captureScreenshot', { optimizeForSpeed: true })).data;
}

/** Runs in a page. How many pixels of two screenshots differ, and by how much at most, of 255. */
async function compare(shots) {
  const [one, other] = await Promise.all(
    shots.map(async (shot) => {
      const bytes = Uint8Array.from(atob(shot), (byte) => byte.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      canvas.drawImage(image, 0, 0);
      return canvas.getImageData(0, 0, image.width, image.height).data;
    }),
  );
  let [pixels, most] = [0, 0];
  for (let at = 0; at < one.length; at += 4) {
    const by = (channel) => Math.abs(one[at + channel] - other[at + channel]);
    const difference = Math.max(by(0), by(1), by(2));
    if (difference > 0) [pixels, most] = [pixels + 1, Math.max(most, difference)];
  }
  return { pixels, most };
}

const expectFrame = (page, words) =>
  expect.poll(() => page.evaluate(() => localStorage.frame ?? '')).toContain(words);

test('the first frame and the settled page are the same picture', async ({ profile, page }) => {
  await addNotes(page, '<b>Plans</b>\nSee [[Minutes <img src=x> &amp;]]', MINUTES);
  await button(page, 'Pin note').click();
  await expectFrame(page, '"role":"img"');
  await button(page, 'Sync now').click();
  // A new tab has neither the search nor the filters of the tab that it is a picture of.
  await searchBox(page).fill('scroll');
  await button(page, 'Tags and sorting').click();

  for (const [width, colorScheme, caret] of [
    [1280, 'light', 40],
    [1280, 'dark', MINUTES.length],
    [400, 'dark', 0],
    [400, 'light', 130],
  ] as const) {
    await test.step(`${width} pixels, ${colorScheme}`, async () => {
      await page.setViewportSize({ width, height: 800 });
      await placeCaret(page, caret);
      await expectSnapshot(page, `"head":${caret},`);
      await expectSnapshot(page, `"windowWidth":${width}`);
      await expectSnapshot(page, 'Sent to sync');
      const { tab, release } = await heldTab(profile, '', async (tab) => {
        await tab.setViewportSize({ width, height: 800 });
        await tab.emulateMedia({ colorScheme });
        // As when the address bar has the focus, which adds a hint.
        if (colorScheme === 'dark') await tab.addInitScript('document.hasFocus = () => false');
      });
      await expect(tab).toHaveTitle(/^Minutes/);
      await expect(tab.locator('img, b')).toHaveCount(0);
      const first = await screenshot(tab);
      release();
      await expectEditorText(tab, MINUTES);
      // The editor's caret blinks.
      const content = '.CodeMirror-focused .CodeMirror-cursors { visibility: visible !important }';
      await tab.addStyleTag({ content });
      await expect(tab.locator('.CodeMirror-cursor')).toBeVisible();
      // The words are counted when the page is idle.
      await tab.evaluate(() => new Promise((resolve) => requestIdleCallback(() => resolve(0))));
      await expect(tab.locator('.note-footer')).toContainText(/\d+ words/);
      const settled = await screenshot(tab);
      for (const [name, data] of Object.entries({ first, settled })) {
        writeFileSync(
          test.info().outputPath(`${width}-${colorScheme}-${name}.png`),
          data,
          'base64',
        );
      }
      // Letters are placed in quarters of a pixel, and in a layer of its own the editor rounds a
      // few of them the other way. A shift of a whole pixel, or a missing tint, is far beyond this.
      const { pixels, most } = await tab.evaluate(compare, [first, settled]);
      expect.soft(most, `see ${test.info().outputDir}`).toBeLessThanOrEqual(64);
      expect.soft(pixels).toBeLessThan(400);
      await tab.close();
    });
  }
});

const rowOf = (title) => `.row-title:text-is("${title}")`;

/** Closes the page. Every tab then starts from the frame that it left, which grows staler with each. */
async function keepFrameOf(profile, page) {
  const old = await page.evaluate(() => [localStorage.snapshot, localStorage.frame]);
  await page.close();
  const options = await profile.openOptions();

  return async function inFrame(title, act, check, prepare?) {
    await test.step(title, async () => {
      await options.evaluate((it) => ([localStorage.snapshot, localStorage.frame] = it), old);
      const { tab, release } = await heldTab(profile, '', prepare);
      const middleOf = async (selector) => {
        const { x, y, width, height } = (await tab.locator(selector).last().boundingBox())!;
        return { x: x + width / 2, y: y + height / 2 };
      };
      const click = (selector) => middleOf(selector).then(({ x, y }) => tab.mouse.click(x, y));
      const kept = await act({ tab, click, middleOf, type: (text) => tab.keyboard.type(text) });
      release();
      await check(tab, kept);
      await expectSaved(tab);
      await tab.close();
    });
  };
}

test('a click in the first frame reaches what was shown', async ({ profile, page }) => {
  await addNotes(page, 'Gone', 'Other', 'Tasks\n- [ ] one\n- [ ] two');
  await expectSnapshot(page, 'two');
  await expectFrame(page, '3 notes');
  const inFrame = await keepFrameOf(profile, page);

  await inFrame(
    'a task and a button twice, a row and the search field, each with its words',
    async ({ click, type }) => {
      for (const twice of ['.cm-box', '[data-name="Pin note"]']) {
        await click(twice);
        await click(twice);
      }
      await type('!');
      await click(rowOf('Other'));
      await type(' words');
      await click('input');
      await type('two');
    },
    async (tab) => {
      await expect(searchBox(tab)).toHaveValue('two');
      await expectEditorText(tab, 'Other words');
      await expect(row(tab, 'Tasks').getByRole('img', { name: 'Pinned' })).toBeVisible();
      await row(tab, 'Tasks').click();
      await expectEditorText(tab, 'Tasks\n- [ ] one\n- [x] two!');
      await placeCaret(tab, 5);
      await tab.keyboard.type('\nnew');
      await searchBox(tab).fill('');
      await row(tab, 'Gone').click();
      await expectEditorText(tab, 'Gone');
      await button(tab, 'Delete note').click();
      await expectTitles(tab, ['Tasks', 'Other words']);
      expect(await tab.evaluate(() => localStorage.frame)).not.toContain('Gone');
    },
  );

  await inFrame(
    'tasks that have moved or changed, and a switch that has flipped',
    async ({ click, type }) => {
      await click('[data-line="1"] .cm-box');
      await click('[data-line="2"] .cm-box');
      await click('[data-name="Pin note"]');
      await click('[data-line="0"]');
      await type('end');
    },
    async (tab) => {
      await expectEditorText(tab, 'Tasks\nnew\n- [x] one\n- [x] two!\nend');
      await expect(tab.getByText('That task has changed')).toBeVisible();
      await expect(button(tab, 'Pin note')).toHaveAttribute('aria-pressed', 'true');
    },
  );

  await inFrame(
    'the row of a deleted note, days later',
    async ({ tab, click, type }) => {
      await expect(tab.locator('.row-date').first()).toHaveText(/^\w{3} \d/);
      await click(rowOf('Gone'));
      await type('Kept');
      await click('[data-name="Delete note"]');
    },
    async (tab) => {
      await expect(tab.getByText('That note is not here')).toBeVisible();
      await expectTitles(tab, ['Tasks', 'Kept', 'Other words']);
    },
    (tab) =>
      tab.addInitScript(`Date = class extends Date {
        constructor(...parts) { super(...(parts.length ? parts : [Date.now() + 3 * 864e5])); }
      }`),
  );

  await inFrame(
    'a click that is delivered after the app has put another row there',
    async ({ middleOf }) => ({ ...(await middleOf(rowOf('Other'))), timestamp: Date.now() / 1000 }),
    async (tab, click) => {
      await expectTitles(tab, ['Tasks', 'Kept', 'Other words']);
      await expectEditorText(tab, /^Tasks/);
      const session = await profile.context.newCDPSession(tab);
      for (const type of ['mousePressed', 'mouseReleased'] as const) {
        const event = { ...click, type, button: 'left', clickCount: 1 };
        await session.send('Input.dispatchMouseEvent', event);
      }
      await expectEditorText(tab, 'Other words');
    },
  );

  await inFrame(
    'Delete, pressed again because nothing seemed to happen, and Trash',
    async ({ click }) => {
      for (const name of ['Delete note', 'Delete note', 'Trash']) {
        await click(`[data-name="${name}"]`);
      }
    },
    async (tab) => {
      await expect(tab.getByRole('dialog', { name: 'Trash' })).toBeVisible();
      await expect(tab.locator('.sidebar .row-title')).toHaveText(['Kept', 'Other words']);
    },
  );
});

test('clicks in the first frame of a low window, left with a selection', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Other words', 'Kept');
  await page.setViewportSize({ width: 1280, height: 400 });
  const link = '[a](https://example.com/a/long/address) **mm** and more';
  await addNotes(page, `Links\n${link}\n- [ ] call\n- [ ] call\n${numberedLines(30)}`);
  await placeCaret(page, 0);
  await page.locator('.CodeMirror-line').nth(1).click();
  await expect(page.locator('.CodeMirror-line').nth(1)).toHaveClass(/revealed/);
  const caretIsOffBy = () => {
    const leftOf = (selector) => document.querySelector(selector).getBoundingClientRect().left;
    const { x } = JSON.parse(localStorage.snapshot).picture.caret;
    return Math.abs(leftOf('.CodeMirror-cursor') - leftOf('.CodeMirror') - x);
  };
  await expect.poll(() => page.evaluate(caretIsOffBy)).toBeLessThan(1);
  await page.keyboard.press('Shift+ArrowDown');
  await expectSnapshot(page, '"anchor":61,"head":72,');
  const inFrame = await keepFrameOf(profile, page);

  await inFrame(
    'text whose marks the selection showed, and the space below the picture',
    async ({ tab, click, type }) => {
      const lastLine = await tab.locator('[data-line]').last().textContent();
      await click(rowOf('Other words'));
      await type('.');
      await click(rowOf('Links'));
      await click('[data-line="1"] :text-is("mm")');
      await type('!');
      await tab.mouse.click(700, 600);
      await type('?');
      return lastLine;
    },
    async (tab, lastLine) => {
      await expectEditorText(tab, /\*\*m!m\*\*/);
      await expectEditorText(tab, new RegExp(`\n${lastLine}\\?\n`));
      await placeCaret(tab, 5);
      await tab.keyboard.press('Enter');
      await expectTitles(tab, ['Links', 'Other words.', 'Kept']);
    },
  );

  await inFrame(
    'a task whose twin has taken its line, and a range that another note has come into',
    async ({ tab, click }) => {
      await click('[data-line="3"] .cm-box');
      await tab.keyboard.down('Shift');
      await click(rowOf('Kept'));
      await tab.keyboard.up('Shift');
      await click('[data-name="Delete note"]');
    },
    async (tab) => {
      await expectTitles(tab, ['Other words.']);
      await expect(tab.getByText('That task has changed')).toBeVisible();
    },
  );
});
