import { choose } from '../transfer/options-page';
import { expect, expectEditorText, expectSaved, placeCaret, test } from './harness';
import { heldTab } from './held-tab';
import { addNotes, button, expectSnapshot, expectTitles, numberedLines } from './notebook';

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

  const first = await heldTab(profile);
  const before = await first.tab.locator('.picture > div').evaluateAll(boxesOf);
  expect(before.length).toBeGreaterThan(10);
  first.release();
  await expectEditorText(first.tab, text);
  expect(await first.tab.locator('.CodeMirror-line').evaluateAll(boxesOf)).toEqual(before);
  await first.tab.close();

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

test('a stale or damaged snapshot never costs a note a word', async ({ profile, page }) => {
  await addNotes(page, 'Old words');
  await expectSnapshot(page, 'Old words');
  const stale = await page.evaluate(() => localStorage.snapshot);
  await placeCaret(page, 0);
  await page.keyboard.type('New. ');
  await expectSnapshot(page, 'New. Old');
  await page.close();
  const options = await profile.openOptions();

  async function pressOver(snapshot, keys, text, suffix = '') {
    await options.evaluate((value) => (localStorage.snapshot = value), snapshot);
    const { tab, release } = await heldTab(profile, suffix);
    for (const key of keys) await tab.keyboard.press(key);
    release();
    await expectEditorText(tab, text);
    await expectSaved(tab);
    await tab.close();
  }
  const changed = (fields) => JSON.stringify({ ...JSON.parse(stale), ...fields });
  const { id } = JSON.parse(stale);
  await pressOver(stale, ['Backspace', 'Control+a', '?', 'Backspace', '!'], 'New. Old words!');
  await pressOver(changed({ picture: { blocks: 7 } }), [], 'New. Old words!');
  await pressOver('', [], 'New. Old words!');

  await test.step('words for a note that was asked for but not seen get a line', () =>
    pressOver('', ['Backspace', 'a'], 'New. Old words!\na', `#/note/${id}`));

  await test.step('words typed on a blank page, or under a note that is gone, are a new note', async () => {
    await pressOver('{"id": 4, "text"', ['b'], 'b');
    await pressOver(changed({ id: [...id].reverse().join('') }), ['c'], 'c');
    await expectTitles(await profile.newTab(), ['c', 'b', 'New. Old words!']);
  });
});

test('keys typed in a tab that never loaded are kept', async ({ profile, page }) => {
  await addNotes(page, 'Note');
  await expectSnapshot(page, 'Note');
  const { tab } = await heldTab(profile);
  await tab.keyboard.type('orphaX');
  await tab.keyboard.press('Backspace');
  await tab.keyboard.type('n\nwords');
  await tab.close();
  const next = await profile.newTab();
  await button(next, 'Open it').click();
  await expectEditorText(next, 'Recovered text\n\norphan\nwords');
  await expectTitles(next, ['Recovered text', 'Note']);
});

test('a click on the picture puts the caret there', async ({ profile, page }) => {
  await addNotes(page, 'one\ntwo\nthree');
  await expectSnapshot(page, 'three');
  const { tab, release } = await heldTab(profile);
  await tab.keyboard.type('\nfour');
  const { x, y, width, height } = (await tab.locator('.picture > div').nth(1).boundingBox())!;
  await tab.mouse.click(x + width / 2, y + height / 2);
  await tab.keyboard.type('!');
  release();
  await expectEditorText(tab, 'one\ntwo!\nthree\nfour');
});

test('a deleted note is not painted', async ({ profile, page }) => {
  await addNotes(page, 'Old words');
  await expectSnapshot(page, 'Old words');
  await button(page, 'Delete note').click();
  await expectTitles(page, []);
  await page.close();
  const { tab } = await heldTab(profile);
  await expect(tab.getByText('Old words')).toHaveCount(0);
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
  const { tab } = await heldTab(profile);
  await expect(tab.getByText('Private words')).toHaveCount(0);
});
