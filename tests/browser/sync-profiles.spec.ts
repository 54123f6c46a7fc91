import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectEditorText, expectSaved, root, setEditorText, test } from './harness';
import { button } from './notebook';
import { drawingOf, storePicture } from './stored-pictures';
import { syncedTurn, syncNow, syncStatus, typeAt } from './sync-driver';
import { previewOf } from './writing-helpers';

test('a document and its picture reach a second profile by the browser’s sync, and edits made apart merge', async ({
  launch,
  newFolder,
}) => {
  test.slow();
  const server = path.join(newFolder(), 'server.pb');
  const { bytes, picture, link } = drawingOf(15_000);
  const document = `${link}\n\n${readFileSync(path.join(root, 'docs/internals/sync.md'), 'utf8')}`;
  const edited = `${document}\nEdited on the first.`;
  const merged = `Apart on the first.\n${edited}\nApart on the second.`;
  const [first, second] = await Promise.all([launch(), launch()]);
  await second.quit();

  await syncedTurn(first, server, async (page) => {
    await storePicture(page, bytes, picture);
    await setEditorText(page, document);
    await typeAt(page, undefined, '\nEdited on the first.');
    await expect(syncStatus(page)).toHaveText('Sent to sync · pictures to follow');
  });

  await test.step('with sync off, whose writes the browser later reverts', async () => {
    const page = await (await first.relaunch()).newTab();
    await expectEditorText(page, edited);
    await typeAt(page, 0, 'Apart on the first.\n');
    await expectSaved(page);
    await syncNow(page);
    await first.quit();
  });

  await syncedTurn(second, server, async (page) => {
    await page.getByRole('option').click();
    await expectEditorText(page, edited);
    await typeAt(page, undefined, '\nApart on the second.');
    await expectSaved(page);
    await syncNow(page);
    await expect(button(page, 'Sync details: 1 picture still to come')).toBeVisible();
  });

  for (const profile of [first, second]) {
    await syncedTurn(profile, server, async (page) => {
      await expectEditorText(page, merged);
      await syncNow(page);
      await expect(syncStatus(page)).toHaveText(/^Sent to sync/);
      await button(page, 'Preview').click();
      await expect(previewOf(page).getByRole('img')).toHaveJSProperty('naturalWidth', 80);
    });
  }
});
