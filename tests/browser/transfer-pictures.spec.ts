import { randomBytes } from 'node:crypto';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { zipOf } from '../transfer/files';
import { choose, downloadFrom } from '../transfer/options-page';
import { pathOf, png } from '../transfer/pictures';
import { expect, test } from './harness';
import { button, openRow, runFromPalette } from './notebook';

const scratchFiles = (page: Page) =>
  page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('scratch');
    return (await Array.fromAsync(folder.keys())).length;
  });

test('pictures come in, and go out with one note or all', async ({ profile }) => {
  // Large enough for the zips to go by way of the disk.
  const [map, poster] = [png(60), png(200, randomBytes(17 * 1024 * 1024))];
  const trip = `# Trip\n\n![map.png|120](${pathOf(map)})`;
  const options = await profile.openOptions();

  await test.step('an import of the whole vault completes a note that came without its picture', async () => {
    const note = { 'Trip.md': '# Trip\n\n![[map.png|120]]' };
    await expect(await choose(options, note)).toContainText('not among the imported files');
    const vault = {
      ...note,
      'Art.md': '![](a/poster.png)',
      'a/map.png': map,
      'a/poster.png': poster,
    };
    const inner = zipOf(vault, { level: 0 });
    await expect(
      await choose(options, { 'v.zip': zipOf({ 'part.zip': inner }, { level: 1 }) }),
    ).toHaveText(
      'Imported 1 note. Stored 2 pictures. 1 was already here. Pictures were added to 1 of those.',
    );
    expect(await scratchFiles(options)).toBe(0);
  });

  await test.step('Export all', async () => {
    const { bytes } = await downloadFrom(options, () => button(options, 'Export all').click());
    await expect(options.getByRole('status', { name: 'Export result' })).toContainText(
      'Exported 2 notes with 2 pictures',
    );
    const files = unzipSync(bytes);
    expect(strFromU8(files['Trip.md'])).toBe(trip);
    expect([map, poster].map((picture) => picture.equals(files[pathOf(picture)]))).toEqual([
      true,
      true,
    ]);
    expect(await scratchFiles(options)).toBe(1);
    await options.close();
  });

  await profile.context.clock.setSystemTime(Date.now() + 3_600_000);
  const page = await profile.newTab();
  await test.step('a later tab removes the file that the closed one left', () =>
    expect.poll(() => scratchFiles(page), { timeout: 30_000 }).toBe(0));

  await test.step('one note as markdown', async () => {
    await openRow(page, 'Trip');
    const { name, bytes } = await downloadFrom(page, () =>
      runFromPalette(page, 'Export this note as markdown'),
    );
    expect([name, ...Object.keys(unzipSync(bytes))]).toEqual(['Trip.zip', 'Trip.md', pathOf(map)]);
  });
});
