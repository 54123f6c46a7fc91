import { seedNotes } from '../bench/rig/seeder';
import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import {
  addNotes,
  button,
  expectTitles,
  numberedLines,
  openRow,
  placeIn,
  row,
  rows,
  runFromPalette,
  searchBox,
} from './notebook';

test('search, tags, pins and sorting', async ({ page }) => {
  await addNotes(
    page,
    'Café list\n#food',
    'Notes\nmet at the cafe about c++ #work',
    '会议\n今天开会 #work',
    'שלום!',
  );
  const search = async (typed, titles) => {
    await searchBox(page).fill(typed);
    await expectTitles(page, titles);
  };

  await search('cafe', ['Café list', 'Notes']);
  await expect(rows(page).locator('mark')).toHaveText(['Café', 'cafe']);
  await expect(rows(page).first()).toHaveAttribute('aria-setsize', '2');
  await search('café c++', ['Notes']);
  await page.keyboard.press('Enter');
  await expect(page.locator('.CodeMirror .cm-match')).toHaveText(['cafe', 'c++']);
  await search('开会', ['会议']);
  await search('"the cafe"', ['Notes']);
  await search('"cafe the"', []);

  await test.step('a tag is completed, and filters', async () => {
    await searchBox(page).fill('#wo');
    await button(page, '#work 2').click();
    await expectTitles(page, ['会议', 'Notes']);
    await page.keyboard.press('Escape');
    await expect(rows(page)).toHaveCount(4);
  });

  await expect(row(page, 'שלום!').locator('.row-title')).toHaveCSS('direction', 'rtl');

  await test.step('a pinned old note stays first', async () => {
    await openRow(page, 'Café list');
    await button(page, 'Pin note').click();
    await expect(button(page, 'Pin note')).toHaveAttribute('aria-pressed', 'true');
    await openRow(page, 'Notes');
    await page.keyboard.type(' again');
    await expectTitles(page, ['Café list', 'Notes', 'שלום!', '会议']);
  });

  await button(page, 'Tags and sorting').click();
  await button(page, 'created').click();
  await expectTitles(page, ['Café list', 'שלום!', '会议', 'Notes']);
  await runFromPalette(page, 'sort title');
  await page.reload();
  await expectTitles(page, ['Café list', 'Notes', 'שלום!', '会议']);
});

test('each note has a URL, and Back returns to its caret and scroll position', async ({
  profile,
  page,
}) => {
  await addNotes(page, numberedLines(400));
  await page.keyboard.type('\n[[Fresh page]]');
  await placeCaret(page, numberedLines(250).length);
  const [url, place] = [page.url(), await placeIn(page)];
  expect(url).toMatch(/#\/note\/[a-z2-7]{10}$/);

  await addNotes(page, 'Second');
  await page.goBack();
  await expect.poll(() => placeIn(page)).toEqual(place);
  await page.goForward();
  await expectEditorText(page, 'Second');
  await expectEditorText(await profile.open(url), /^Line 1\n/);

  await test.step('following a link with no note starts it, and it lists who links there', async () => {
    await page.goBack();
    await expectEditorText(page, /^Line 1\n/);
    await placeCaret(page, numberedLines(400).length + 5);
    await page.keyboard.press('Alt+Enter');
    await expectEditorText(page, '# Fresh page\n\n');
    await page.keyboard.type('Begun');
    await button(page, '1 note links here').click();
    await button(page, 'Line 1').click();
    await expectEditorText(page, /^Line 1\n/);
  });

  const missing = await profile.open('newtab.html#/note/aaaaaaaaaa');
  await expect(missing.getByText('That note is not here')).toBeVisible();
  await expectTitles(await profile.open('newtab.html#/search/fresh%20page'), [
    'Fresh page',
    'Line 1',
  ]);
});

test('a long list works by keyboard alone', async ({ profile, page }) => {
  await seedNotes(
    page,
    Array.from({ length: 300 }, (_, index) => `Note ${index}\n${index % 3 ? 'plain' : 'third'}`),
  );
  page = await profile.newTab();
  await runFromPalette(page, 'sort title');
  await expect(rows(page).first()).toHaveAttribute('aria-setsize', '300');
  expect(await rows(page).count()).toBeLessThan(50);

  await page.keyboard.press('Alt+l');
  await page.keyboard.press('Home');
  await expectEditorText(page, 'Note 0\nthird');
  await page.keyboard.press('End');
  await expectEditorText(page, 'Note 299\nplain');
  await expect(row(page, 'Note 299')).toBeInViewport();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Alt+ArrowUp');
  await expectEditorText(page, 'Note 298\nplain');
  await runFromPalette(page, 'note 17');
  await expectEditorText(page, 'Note 17\nplain');
  await expect(page.getByRole('textbox', { name: 'Note' })).toBeFocused();

  await test.step('200 notes are deleted at once, and come back', async () => {
    await page.keyboard.press('ControlOrMeta+Shift+f');
    await page.keyboard.type('plain');
    await expect(rows(page).first()).toHaveAttribute('aria-setsize', '200');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ControlOrMeta+a');
    await expect(page.getByText('200 selected')).toBeVisible();
    await page.keyboard.press('Delete');
    await expect(rows(page)).toHaveCount(0);
    await runFromPalette(page, 'undo');
    await expect(rows(page).first()).toHaveAttribute('aria-setsize', '200');
  });

  await test.step('focus mode, a new note and its word count', async () => {
    await page.keyboard.press('ControlOrMeta+\\');
    await expect(searchBox(page)).toBeHidden();
    await page.keyboard.press('Alt+n');
    await page.keyboard.type('Just three words');
    await expectSaved(page);
    await expect(page.getByText('3 words')).toBeVisible();
  });
});
