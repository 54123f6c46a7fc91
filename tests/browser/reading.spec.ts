import {
  expect,
  expectAccessible,
  expectEditorText,
  placeCaret,
  setEditorText,
  test,
} from './harness';
import { rows } from './notebook';
import { press, previewOf } from './writing-helpers';

const DOCUMENT = `# Minutes

| Who | What |
| --- | ---- |
| Ana | ~~lunch~~[^1] |

\`\`\`js
const text = \`
- [ ] not a task\`;
\`\`\`

- [ ] first
- [xx] ticked on two devices
  - [ ] nested

See [[Budget]]. #team

[^1]: Cancelled.`;

test('the preview renders a note, ticks its source and follows its links', async ({ page }) => {
  await setEditorText(page, DOCUMENT);
  await page.getByRole('button', { name: 'Preview', exact: true }).click();
  const preview = previewOf(page);
  await expect(preview.getByRole('cell', { name: 'Ana' })).toBeVisible();
  await expect(preview.locator('.hljs-keyword')).toHaveText('const');
  await expectAccessible(page);

  await test.step('a box ticks its own line, past one in a code block', async () => {
    const boxes = preview.getByRole('checkbox');
    await expect(boxes).toHaveCount(3);
    await boxes.first().click();
    const ticked = DOCUMENT.replace('[ ] first', '[x] first');
    await expectEditorText(page, ticked);
    await boxes.nth(1).press('Space');
    await expectEditorText(page, ticked.replace('[xx]', '[ ]'));
    await expect(preview).toHaveAttribute('aria-busy', 'false');
    await expect(boxes.nth(1)).toBeFocused();
    await expect(boxes.nth(1)).not.toBeChecked();
  });

  await test.step('a footnote leaves the address of the note alone', async () => {
    const address = page.url();
    await preview.getByRole('link', { name: '1', exact: true }).click();
    await expect(preview.getByText('Cancelled.')).toBeInViewport();
    expect(page.url()).toBe(address);
  });

  await test.step('a link to a note that is not there starts it, once it is written in', async () => {
    await preview.getByRole('link', { name: 'Budget' }).click();
    await expectEditorText(page, /^(# )?Budget\s*$/);
    await expect(preview).toHaveText('Budget');
    await expect(page.getByText('No note is titled “Budget”.')).toBeVisible();
    await expect(rows(page)).toHaveCount(1);
    await page.keyboard.type('Rent');
    await expectEditorText(page, '# Budget\n\nRent');
    await expect(rows(page)).toHaveCount(2);
  });
});

test('HTML is inert, and an image loads only on a click', async ({ page, serve }) => {
  const site = await serve({
    '/cat.svg': (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'image/svg+xml' })
        .end('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
  });
  const text = [
    `<img src="${site.url('/handler')}" onerror="document.title = 'ran'">`,
    `<iframe src="${site.url('/frame')}"></iframe>`,
    `<style>body { display: none; background: url(${site.url('/style')}) }</style>`,
    `<meta http-equiv="refresh" content="0; url=${site.url('/refresh')}">`,
    `<video poster="${site.url('/poster')}"></video><link rel="stylesheet" href="${site.url('/link')}">`,
    "[script](javascript:document.title='ran')",
    `![cat](${site.url('/cat.svg')})`,
  ];
  await setEditorText(page, text.join('\n\n'));
  await press(page, 'Mod+e');
  const preview = previewOf(page);
  await preview.getByText('script', { exact: true }).click();
  await expect(preview.locator('img, iframe, style, meta, video, link, [href]')).toHaveCount(0);

  await preview.getByRole('button', { name: 'Load image “cat”' }).click();
  await expect(preview.getByRole('img', { name: 'cat' })).toHaveJSProperty('naturalWidth', 9);
  expect(site.requests).toEqual(['/cat.svg']);
  await expect(page).not.toHaveTitle('ran');
});

test('a long note previews to its end, keeps its place, and prints alone', async ({ page }) => {
  const items = Array.from({ length: 4000 }, (_, index) => `- [ ] item ${index}`);
  await setEditorText(page, `Long\n\n${items.join('\n')}`);
  const preview = previewOf(page);
  const notes = page.getByRole('listbox', { name: 'Notes' });

  await test.step('without the preview, the whole source goes to the printer', async () => {
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await expect(page.locator('.printable')).toHaveText(/item 0\b.*item 3999$/s);
    await expect(notes).toBeHidden();
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
    await page.emulateMedia({ media: 'screen' });
  });

  await test.step('a tick far down keeps the view where it is', async () => {
    await placeCaret(page, 0);
    await press(page, 'Mod+e');
    await expect(preview).toHaveAttribute('aria-busy', 'false');
    await expect(preview.locator('input')).toHaveCount(4000);
    const box = preview.locator('[aria-label="item 3000"]');
    await box.click();
    await expectEditorText(page, /\[x\] item 3000\n/);
    await expect(preview).toHaveAttribute('aria-busy', 'false');
    await expect(box).toBeInViewport();
    await expect(box).toBeChecked();
  });

  await test.step('on paper the preview has its full length, and nothing else shows', async () => {
    await page.emulateMedia({ media: 'print' });
    await expect(notes).toBeHidden();
    await expect(page.locator('.CodeMirror')).toBeHidden();
    expect(await page.evaluate(() => document.body.offsetHeight)).toBeGreaterThan(4000 * 20);
  });
});
