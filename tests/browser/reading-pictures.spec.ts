import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { downloadFrom } from '../transfer/options-page';
import { expect, expectAccessible, setEditorText, test } from './harness';
import { button } from './notebook';
import { fileOf, storePicture } from './stored-pictures';
import { press, previewOf } from './writing-helpers';

/** Presses Ctrl+P, and gives what the print dialog would have found. */
async function printed(page) {
  await page.evaluate(() => {
    delete document.body.dataset.printed;
    window.print = () => {
      const all = (selector) => [...document.querySelectorAll(`.printable ${selector}`)];
      const widths = all('img').map((image) => image.complete && image.naturalWidth);
      document.body.dataset.printed = JSON.stringify({ widths, formulas: all('math').length });
      dispatchEvent(new Event('afterprint'));
    };
  });
  await press(page, 'Mod+p');
  return JSON.parse(await page.locator('body[data-printed]').getAttribute('data-printed'));
}

test('maths, callouts and pictures in the preview, on paper and in a file', async ({
  page,
  profile,
  serve,
  newFolder,
}) => {
  const site = await serve({});
  const png = await page.screenshot({ clip: { x: 0, y: 0, width: 600, height: 400 } });
  const svg = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40"/>
    <image href="${site.url('/image')}"/><script>fetch("${site.url('/script')}")</script></svg>`,
  );
  const [photo, drawing] = [fileOf(png, 'png'), fileOf(svg, 'svg')];
  await storePicture(page, png, { file: photo, width: 600, height: 400, names: ['map.png'] });
  const text = `---\nby: Ann\n---\n# Trip\n\n> [!tip]- Folded\n> $e^x$\n\n\`\`\`\nnpm <run>\n\`\`\`

![The map|300](pictures/${photo}) ![[map.png|90]] ![Plan](pictures/${drawing})`;
  await setEditorText(page, text);
  const preview = previewOf(page);

  await test.step('printing waits for the pictures', async () => {
    expect(await printed(page)).toEqual({ widths: [600, 600], formulas: 1 });
  });

  await test.step('a picture says that it is missing, until it arrives', async () => {
    await press(page, 'Mod+e');
    await expect(preview.getByText('Picture missing: Plan')).toBeVisible();
    const box = await preview.getByRole('img', { name: 'The map' }).boundingBox();
    expect(box).toMatchObject({ width: 300, height: 200 });
    await storePicture(page, svg, { file: drawing, width: 80, height: 40, names: [] });
    await expect(preview.getByRole('img', { name: 'Plan' })).toHaveJSProperty('naturalWidth', 80);
    expect(await printed(page)).toEqual({ widths: [600, 600, 80], formulas: 1 });
  });

  await test.step('a callout stays unfolded while it is edited', async () => {
    await expect(preview.locator('math')).toBeHidden();
    await preview.getByText('Folded').click();
    await setEditorText(page, text.replace('e^x', 'e^{x+1}'));
    await expect(preview.locator('msup mn')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('code is copied', async () => {
    await button(page, 'Copy code').click();
    await expect(page.getByText('Code copied.')).toBeVisible();
    const search = page.getByRole('searchbox', { name: 'Search notes' });
    await search.press('ControlOrMeta+v');
    await expect(search).toHaveValue('npm <run>');
    await search.clear();
  });

  await test.step('Enter enlarges a picture, to copy or save it', async () => {
    await button(page, 'Plan').press('Enter');
    await button(page, 'Copy picture').click();
    await expect(page.getByRole('dialog', { name: 'Plan' })).toContainText('Picture copied.');
    await expectAccessible(page);
    const { name, bytes } = await downloadFrom(page, () => button(page, 'Save picture').click());
    expect([name, bytes]).toEqual(['Plan.svg', svg]);
    await page.keyboard.press('Escape');
    await expect(button(page, 'Plan')).toBeFocused();
  });

  await test.step('the exported file is whole, and its SVG inert in a tab of its own', async () => {
    await press(page, 'Mod+k');
    await page.getByRole('combobox').fill('as HTML');
    const { bytes } = await downloadFrom(page, () => page.keyboard.press('Enter'));
    const file = path.join(newFolder(), 'Trip.html');
    writeFileSync(file, bytes);
    const tab = await profile.context.newPage();
    await tab.goto(pathToFileURL(file).href);
    await expect(tab.getByRole('img', { name: 'map.png' })).toHaveJSProperty('naturalWidth', 600);
    await expect(tab.getByRole('term')).toHaveText('by');
    await expect(tab.locator('.callout')).toHaveCSS('border-radius', '8px');
    await expect(tab.locator('button, script')).toHaveCount(0);
    await tab.goto(await tab.getByRole('img', { name: 'Plan' }).getAttribute('src'));
    await expect(tab.locator('script')).toHaveCount(0);
    expect(site.requests).toEqual([]);
  });
});
