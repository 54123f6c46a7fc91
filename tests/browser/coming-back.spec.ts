import { expect, expectEditorText, expectSaved, test } from './harness';
import { heldTab } from './held-tab';
import { addNotes, expectSnapshot, expectTitles } from './notebook';

test('leaving a new tab and coming back changes no note', async ({ profile, page, serve }) => {
  const site = await serve({ '/': '<p>A site</p>' });
  await addNotes(page, 'Keep these words');
  await expectSnapshot(page, 'Keep these words');
  const tab = await profile.newTab();
  await expectEditorText(tab, 'Keep these words');
  // Chromium notes the state of a page's fields on a timer, and tells nobody when it has.
  await tab.waitForTimeout(3000);
  await tab.goto(site.url('/'));
  await tab.goBack();
  await tab.keyboard.type('!');
  await expectEditorText(tab, 'Keep these words!');
  await expectSaved(tab);
  await expectTitles(page, ['Keep these words!']);
});

test('a value that the browser puts into the first paint’s field is not input', async ({
  profile,
  page,
}) => {
  await addNotes(page, 'Keep these words');
  await expectSnapshot(page, 'Keep these words');
  const { tab, field, release } = await heldTab(profile);
  await expect(field).toHaveValue('');
  await field.evaluate((it: HTMLTextAreaElement) => (it.value = 'restored'));
  await tab.keyboard.type('!');
  release();
  await expectEditorText(tab, 'Keep these words!');
});
