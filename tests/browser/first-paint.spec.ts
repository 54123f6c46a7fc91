import { choose } from '../transfer/options-page';
import { expect, expectEditorText, expectSaved, placeCaret, test, type Profile } from './harness';
import { addNotes, button, expectSnapshot, expectTitles, numberedLines } from './notebook';

/** A new tab that stays on its first paint until `release` lets the app load. */
async function heldTab(profile: Profile) {
  const tab = await profile.context.newPage();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.route('**/newtab.js', (route) => released.then(() => route.continue()));
  await tab.goto(`${profile.origin}/newtab.html`, { waitUntil: 'commit' });
  const field = tab.locator('#first-paint textarea');
  await expect(field).toBeFocused();
  return { tab, field, release };
}

const boxesOf = (lines) =>
  lines.flatMap((line) => {
    const range = document.createRange();
    range.selectNodeContents(line.querySelector('[role=presentation]') ?? line);
    const { x, y, width } = range.getBoundingClientRect();
    const { bottom, top } = line.getBoundingClientRect();
    const isShown = bottom > 48 && top < innerHeight - 32 && /\w/.test(line.textContent);
    return isShown ? [[line.textContent, ...[x, y, width].map(Math.round)]] : [];
  });

test('the handover moves nothing, and brings every early key along', async ({ profile, page }) => {
  const text = `${numberedLines(150)}\n\n# Heading\n\n- [ ] **bold** and \`code\`, ${'long '.repeat(30)}end`;
  await addNotes(page, text);
  await expectSnapshot(page, 'Heading');
  await page.close();

  const still = await heldTab(profile);
  const before = await still.tab.locator('.still > div').evaluateAll(boxesOf);
  expect(before.length).toBeGreaterThan(10);
  still.release();
  await expectEditorText(still.tab, text);
  expect(await still.tab.locator('.CodeMirror-line').evaluateAll(boxesOf)).toEqual(before);
  await still.tab.close();

  const { tab, release } = await heldTab(profile);
  await tab.keyboard.press('Backspace');
  await tab.keyboard.type('D early ');
  const input = await profile.context.newCDPSession(tab);
  await input.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  const loaded = tab.waitForEvent('load');
  release();
  await loaded;
  await input.send('Input.imeSetComposition', {
    text: 'にほん',
    selectionStart: 3,
    selectionEnd: 3,
  });
  await input.send('Input.insertText', { text: '日本' });
  await tab.keyboard.type(' and on through the handover');
  await expectEditorText(tab, `${text.slice(0, -1)}D early 日本 and on through the handover`);
});

test('a stale, damaged or missing snapshot never overwrites a note', async ({ profile, page }) => {
  await addNotes(page, 'Old words');
  await expectSnapshot(page, 'Old words');
  const stale = await page.evaluate(() => localStorage.snapshot);
  await placeCaret(page, 0);
  await page.keyboard.type('New. ');
  await expectSnapshot(page, 'New. Old');
  await page.close();
  const options = await profile.openOptions();

  async function typeOver(snapshot, keys) {
    await options.evaluate((value) => (localStorage.snapshot = value), snapshot);
    const { tab, release } = await heldTab(profile);
    await tab.keyboard.type(keys);
    release();
    await expectSaved(tab);
    return tab;
  }
  let text = 'New. Old words';
  for (const [snapshot, keys, added] of [
    [stale, '!', '!'],
    [JSON.stringify({ ...JSON.parse(stale), still: { lines: 7 } }), '', ''],
    ['{"id": 4, "text"', 'typed blind', '\ntyped blind'],
    ['', '', ''],
  ]) {
    const tab = await typeOver(snapshot, keys);
    await expectEditorText(tab, (text += added));
    await tab.close();
  }

  await test.step('keys typed in a tab that never loaded are kept', async () => {
    const { tab } = await heldTab(profile);
    await tab.keyboard.type(' orphan');
    await tab.close();
    page = await profile.newTab();
    await expectTitles(page, ['Recovered text', 'New. Old words!']);
  });

  await test.step('a deleted note is not painted', async () => {
    await expectSnapshot(page, 'New. Old');
    await button(page, 'Delete note').click();
    await expectTitles(page, ['Recovered text']);
    await page.close();
    const { tab, field } = await heldTab(profile);
    await expect(field).not.toHaveValue(/Old words/);
    await expect(tab.getByText('Old words')).toHaveCount(0);
  });
});

test('a note that Undo import erased is not painted', async ({ profile }) => {
  const options = await profile.openOptions();
  const result = await choose(options, { 'Diary.md': 'Private words' });
  await expect(result).toHaveText(/^Imported 1 /);
  const page = await profile.newTab();
  await expectSnapshot(page, 'Private words');
  await page.close();

  await button(options, 'Undo import').click();
  await expect(result).toHaveText(/^Import undone/);
  const { field } = await heldTab(profile);
  await expect(field).toHaveValue('');
});
