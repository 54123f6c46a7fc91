import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { fileOf, png, sample, samplePath } from '../storage/sample-pictures';
import { editorText, expect, expectAccessible, expectEditorText, expectSaved } from './harness';
import { placeCaret, setEditorText, test, type EditorElement } from './harness';
import { heldTab } from './held-tab';
import {
  addNotes,
  button,
  expectSnapshot,
  numberedLines,
  openRow,
  runFromPalette,
} from './notebook';
import { noteInput, press } from './writing-helpers';

const link = (name: string, bytes: Uint8Array, type = 'png') =>
  `![${name}](pictures/${fileOf(bytes, type)})`;
const images = (page: Page) => page.locator('.editor-pane img');

const expectShown = (page: Page, widths: number[]) =>
  expect
    .poll(() =>
      images(page).evaluateAll((all: HTMLImageElement[]) => all.map((it) => it.naturalWidth)),
    )
    .toEqual(widths);

function pasteFile(page: Page, name: string, bytes: Uint8Array, texts = {}) {
  return noteInput(page).evaluate(
    (input, [name, bytes, texts]) => {
      const clipboardData = new DataTransfer();
      for (const [type, text] of Object.entries<string>(texts)) clipboardData.setData(type, text);
      clipboardData.items.add(new File([Uint8Array.from(bytes)], name, { type: 'image/png' }));
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
    },
    [name, [...bytes], texts] as const,
  );
}

async function drop(page: Page, files: string[], point: { x: number; y: number }) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send('Input.dispatchDragEvent', { type, ...point, data });
  }
}

const pointOf = (page: Page, line: number, ch: number) =>
  page.evaluate(
    (at) => {
      const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
      const { left, top } = editor.charCoords(at, 'window');
      return { x: left + 1, y: top + 8 };
    },
    { line, ch },
  );

/** No picture is stored until the function that this gives is called. */
async function delayStoring(page: Page) {
  const held = await page.evaluateHandle(async () => {
    const [granted, released] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    void navigator.locks.request('flyleaf-pictures', () => (granted.resolve(), released.promise));
    await granted.promise;
    return released;
  });
  return () => held.evaluate(({ resolve }) => resolve());
}

const asksBeforeClosing = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('pictures go in where they were meant, and out with their last note', async ({
  page,
  profile,
  newFolder,
}) => {
  const [one, two] = [png(1, 300, 100), png(2, 200, 50)];

  await test.step('a paste, with keys right behind it, and Undo', async () => {
    await setEditorText(page, 'See ');
    await pasteFile(page, 'image.png', one);
    await page.keyboard.type(' here');
    await expectEditorText(page, `See ${link('Pasted image', one)} here`);
    await expectShown(page, [300]);
    await expectAccessible(page);
    await press(page, 'Mod+z', 'Mod+z');
    await expectEditorText(page, 'See ');
    await expectShown(page, []);
  });

  await test.step('cells that come with a bitmap stay text, and a path does not', async () => {
    await pasteFile(page, 'image.png', one, { 'text/plain': '1\t2' });
    await pasteFile(page, 'b.png', two, { 'text/plain': '/home/b.png' });
    await expectEditorText(page, `See 1\t2${link('b.png', two)}`);
  });

  await test.step('slow pastes keep their place and order, also in a note that was left', async () => {
    await addNotes(page, 'Slow\n');
    let go = await delayStoring(page);
    await pasteFile(page, 'a.png', one);
    await pasteFile(page, 'b.png', two);
    await page.keyboard.type(' end');
    await expectEditorText(page, 'Slow\n end');
    expect(await asksBeforeClosing(page)).toBe(true);
    await go();
    await expectEditorText(page, `Slow\n${link('a.png', one)}\n${link('b.png', two)} end`);
    await expect.poll(() => asksBeforeClosing(page)).toBe(false);

    await addNotes(page, 'Left\nab');
    await placeCaret(page, 6);
    go = await delayStoring(page);
    await pasteFile(page, 'a.png', one);
    await openRow(page, 'Slow');
    await go();
    await button(page, 'Open it').click();
    await expectEditorText(page, `Left\na${link('a.png', one)}b`);
  });

  await test.step('formatted text brings its embedded pictures, behind later keys', async () => {
    await addNotes(page, 'Rich\n');
    const go = await delayStoring(page);
    const source = `data:image/png;base64,${Buffer.from(two).toString('base64')}`;
    await pasteFile(page, 'image.png', one, {
      'text/plain': 'A b',
      'text/html': `<b>A</b> <img alt="Map" src="${source}"> b`,
    });
    await page.keyboard.type('!');
    await expectEditorText(page, 'Rich\nA b!');
    await go();
    await expectEditorText(page, `Rich\n**A** ${link('Map', two)} b!`);
    await expectShown(page, [200]);
    await press(page, 'Mod+z');
    await expectEditorText(page, 'Rich\nA b!');
  });

  await test.step('a drop of every type lands at the pointer, byte for byte', async () => {
    await addNotes(page, 'Types\nab\nlast');
    const names = ['turned.jpg', 'plain.gif', 'lossy.webp', 'plain.avif', 'plain.svg'];
    await drop(page, names.map(samplePath), await pointOf(page, 1, 1));
    const links = names.map((name) => link(name, sample(name), name.split('.')[1]));
    await expectEditorText(page, `Types\na${links.join('\n')}b\nlast`);
    await expect(images(page)).toHaveCount(5);
    await expect(page.locator('.CodeMirror-dragcursors')).toHaveCount(0);
    await images(page).first().click();
    await expect(page.getByRole('dialog').getByRole('img')).toBeVisible();
    await press(page, 'Escape');
  });

  await test.step('Insert image takes what it can, and names what it refuses', async () => {
    await addNotes(page, 'Chosen\n');
    const folder = newFolder();
    const files = { 'huge.png': Buffer.alloc(21 << 20), 'text.png': 'Hello', 'good.jpg': png(3) };
    for (const [name, data] of Object.entries(files)) writeFileSync(path.join(folder, name), data);
    const chooser = page.waitForEvent('filechooser');
    await runFromPalette(page, 'Insert image');
    await (await chooser).setFiles(Object.keys(files).map((name) => path.join(folder, name)));
    await expect(
      page.getByText(/Added 1 of 3. “huge.png” is 21 MB.*“text.png” is not a/),
    ).toBeVisible();
    await expectEditorText(page, `Chosen\n${link('good.jpg', png(3))}`);
  });

  await test.step('a full disk leaves no link', async () => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...values) {
        if (this.name === 'picture-bytes') throw new DOMException('', 'QuotaExceededError');
        return put.apply(this, values);
      };
    });
    await pasteFile(page, 'late.png', png(4));
    await expect(page.getByText(/“late.png” .* the disk is full/)).toBeVisible();
    expect(await editorText(page)).toBe(`Chosen\n${link('good.jpg', png(3))}`);
  });

  await test.step('Options counts them, and Delete for good removes one', async () => {
    const options = await profile.openOptions();
    await expect(options.getByText(/Pictures take \d+ KB, in 8 files/)).toBeVisible();
    await page.bringToFront();
    await button(page, 'Delete note').click();
    await expect(page.getByText('Moved “Chosen” to the trash.')).toBeVisible();
    await button(page, 'Trash').click();
    await page.getByRole('checkbox', { name: 'Select all' }).check();
    await button(page, 'Delete for good').click();
    await button(page, 'Yes, delete for good').click();
    await expect(options.getByText(/in 7 files/)).toBeVisible();
  });
});

test('pictures never move the text, from the first frame on', async ({ page, profile }) => {
  const [wide, late] = [png(1, 1600, 400), png(2, 300, 300)];
  const topOf = (tab: Page, within: string) =>
    tab
      .locator(within)
      .getByText('Line 5', { exact: true })
      .evaluate((it) => it.getBoundingClientRect().top);
  await setEditorText(page, '');
  await pasteFile(page, 'Wide.png', wide);
  await expectShown(page, [1600]);
  const lines = [
    link('Late', late),
    link('Wide.png', wide),
    '![[wide.png|200]]',
    '```',
    link('Code', wide),
    '```',
  ];
  await setEditorText(page, `${lines.join('\n')}\n${numberedLines(60)}`);
  await placeCaret(page, 0);
  await expect(page.getByText('Picture missing: Late')).toBeVisible();
  await expectShown(page, [1600, 1600]);
  expect((await images(page).last().boundingBox())!.width).toBe(200);
  await page.evaluate(() => {
    const editor = document.querySelector<EditorElement>('.CodeMirror')!.CodeMirror;
    editor.scrollTo(null, 150);
    editor.setCursor(8, 0, { scroll: false });
  });
  await expectSaved(page);
  await expectSnapshot(page, '"scrollTop":150');
  const top = await topOf(page, '.CodeMirror');

  const { tab, release } = await heldTab(profile);
  expect(await topOf(tab, '#first-paint')).toBeCloseTo(top, 0);
  const atHandover = tab.evaluate(
    () =>
      new Promise((resolve) =>
        new MutationObserver(() => {
          const lines = [...document.querySelectorAll('.CodeMirror-line span')];
          const line = lines.findLast((it) => it.textContent === 'Line 5');
          if (line) requestAnimationFrame(() => resolve(line.getBoundingClientRect().top));
        }).observe(document.body, { childList: true, subtree: true }),
      ),
  );
  await tab.evaluate(() => undefined);
  release();
  expect(Math.abs(Number(await atHandover) - top)).toBeLessThan(1);

  await addNotes(tab, 'Other\n');
  await pasteFile(tab, 'Late.png', late);
  await page.bringToFront();
  await expect(page.getByText('Picture missing')).toHaveCount(0);
  expect(Math.abs((await topOf(page, '.CodeMirror')) - top)).toBeLessThan(1);
});
