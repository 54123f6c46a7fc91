import { afterCaret, boxOf, clickEveryLetter, lineWith, selection } from './drawing-helpers';
import { editorText, expect, expectEditorText, placeCaret, setEditorText, test } from './harness';
import { noteInput, press } from './writing-helpers';

const ADDRESS = `https://example.org/${'far/'.repeat(30)}needle`;
const FILLER = 'and goes on for long enough that it has to wrap at least once in the column';
const NOTE = `Field trip
## Plan ##
See **bold _both_**, \`code\`, ==lit==, [[Other|alias]] and [the map](${ADDRESS}) first.
- outer ${FILLER} outerend
\t- inner ${FILLER} innerend
\t\t10. numbered
- [ ] pack
> quoted **words**

שלום **עולם** עם [קישור](https://example.org) ועוד English *words* בסוף
- פריט **מודגש** ברשימה

| Item | Notes | Cost |
|---|---|--:|
| 帐篷和睡袋 | **light** | 120 |
| rope | wraps ${FILLER} cellend | 8 |

\`\`\`js
const tent = 'green';
\`\`\`
`;

test('marks are hidden, and the caret is as exact as in the source', async ({ launch }) => {
  const profile = await launch({
    viewport: { width: 1100, height: 1500 },
    // A scroll bar that takes room, which Playwright would hide.
    ignoreDefaultArgs: ['--disable-extensions', '--disable-sync', '--hide-scrollbars'],
  });
  const page = await profile.newTab();
  const widthOf = async (words: string) => (await boxOf(page, words)).width;
  const leftOf = async (words: string) => Math.round((await boxOf(page, words)).left);
  async function expectExactClicks() {
    const { clicked, wrong } = await clickEveryLetter(page);
    expect(wrong).toEqual([]);
    expect(clicked).toBeGreaterThan(350);
    await press(page, 'Mod+End');
  }
  await setEditorText(page, NOTE);

  await test.step('lists hang, columns line up and code has colours', async () => {
    await expect(page.locator('.cm-hue-keyword')).toHaveText('const');
    expect([await widthOf('needle'), await widthOf('Other'), await widthOf('##')]).toEqual([
      0, 0, 0,
    ]);
    for (const item of ['outer', 'inner']) {
      const rows = await lineWith(page, `${item}end`).evaluate((line) => {
        const words = new Range();
        words.selectNode(line.firstChild!.lastChild!);
        // The space at which a row breaks has a box of its own.
        const rows = [...words.getClientRects()].filter(({ width }) => width > 10);
        return rows.map(({ left }) => Math.round(left));
      });
      expect(rows.length).toBeGreaterThan(1);
      expect(new Set(rows).size).toBe(1);
    }
    expect(await leftOf('inner')).toBeGreaterThan((await leftOf('outer')) + 20);
    expect([await leftOf('light'), await leftOf('wraps')]).toEqual(
      Array(2).fill(await leftOf('Notes')),
    );
    expect((await boxOf(page, '120')).right).toBeCloseTo((await boxOf(page, 'Cost')).right, 0);
  });

  await test.step('a click lands on its letter, also after a scroll bar came or went', async () => {
    const bar = page.locator('.CodeMirror-vscrollbar');
    await expect(bar).toBeHidden();
    await expectExactClicks();
    // Lines that stay drawn keep the measures that were taken of them.
    await page.keyboard.insertText('\n'.repeat(12));
    await expect(bar).toBeVisible();
    await expectExactClicks();
    await press(page, 'Mod+z');
    await expect(bar).toBeHidden();
    await expectExactClicks();
  });

  await test.step('a double click takes a word, and then its line shows its marks', async () => {
    const { left, y } = await boxOf(page, 'first');
    await page.mouse.dblclick(left + 9, y, { delay: 20 });
    expect(await selection(page)).toBe('first');
    await expect.poll(() => widthOf('needle')).toBeGreaterThan(0);
    expect(await selection(page)).toBe('first');
  });

  await test.step('a drag copies the source, hidden marks included', async () => {
    await press(page, 'Mod+End');
    const [from, to] = [await boxOf(page, 'See'), await boxOf(page, 'first')];
    await page.mouse.move(from.left + 1, from.y);
    await page.mouse.down();
    await page.mouse.move(to.right - 1, to.y, { steps: 3 });
    await page.mouse.up();
    await expect(noteInput(page)).toHaveValue(/^See.*first/m.exec(NOTE)![0]);
  });

  await test.step('Down visits every line, and every row of a wrapped cell', async () => {
    await press(page, 'Mod+Home');
    const rests = [];
    for (let step = 0; step < 30; step++) {
      rests.push(await afterCaret(page));
      await press(page, 'ArrowDown');
    }
    for (const end of ['##', 'first.', 'innerend', 'pack', '--:|', '120 |', "'green';"]) {
      expect(
        rests.some((rest) => rest.endsWith(end)),
        end,
      ).toBe(true);
    }
    await placeCaret(page, NOTE.indexOf('wraps'));
    await press(page, 'ArrowDown');
    expect(await afterCaret(page)).toMatch(/^(?!wraps).*cellend/);
    await press(page, 'Shift+ArrowRight');
    await expect(page.locator('.cm-chosen')).toHaveText(await selection(page));
  });

  await test.step('a column widens in every row as one of its cells is typed in', async () => {
    await placeCaret(page, NOTE.indexOf('120'));
    const before = await leftOf('Notes');
    await page.keyboard.insertText('9,999,');
    const edges = await page
      .locator('.cell:last-child')
      .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().width));
    expect(new Set(edges).size).toBe(1);
    expect(edges[0]).toBeGreaterThan(await widthOf('9,999,120'));
    expect(await leftOf('Notes')).toBeLessThanOrEqual(before);
    await press(page, 'Mod+z', 'Mod+End');
  });

  await test.step('find shows each match in a hidden address', async () => {
    await press(page, 'Mod+f');
    await page.getByRole('textbox', { name: 'Find' }).fill('example');
    await expect(page.locator('.cm-match')).toHaveCount(2);
    for (const match of await page.locator('.cm-match').all()) await expect(match).toBeVisible();
    await press(page, 'Escape', 'Mod+End');
    await expect.poll(() => widthOf('needle')).toBe(0);
  });

  await test.step('an input method writes beside a mark that was hidden at the click', async () => {
    const { right, y } = await boxOf(page, 'lit');
    await page.mouse.click(right - 1, y);
    const session = await profile.context.newCDPSession(page);
    for (const text of ['n', 'に', 'にほ']) {
      await session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
    }
    await session.send('Input.insertText', { text: '日本' });
    await expectEditorText(page, NOTE.replace('==lit', '==lit日本'));
  });

  await test.step('a drawn box is ticked by a click, and the caret stays', async () => {
    await page.locator('.cm-box').click();
    expect(await editorText(page)).toContain('- [x] pack');
    expect(await afterCaret(page)).toMatch(/^==, /);
  });

  await test.step('what is clicked stays where it is when the line above hides its marks', async () => {
    await setEditorText(
      page,
      `${'line\n'.repeat(60)}[long](${ADDRESS})\n**below**${'\n'.repeat(9)}`,
    );
    await placeCaret(page, 'line\n'.length * 60);
    // Marks are revealed a moment after the last step's click.
    await expect.poll(() => widthOf('needle')).toBeGreaterThan(0);
    const before = await boxOf(page, 'below');
    await page.mouse.click(before.left + 9, before.y);
    await expect.poll(() => widthOf('needle')).toBe(0);
    expect(Math.abs((await boxOf(page, 'below')).top - before.top)).toBeLessThan(1.5);
  });

  await test.step('a setting shows the source, in tabs that are open too', async () => {
    const options = await profile.context.newPage();
    await options.goto(`${profile.origin}/options.html`);
    await options.getByLabel('Show the markdown source in the editor').check();
    await page.bringToFront();
    await expect.poll(() => widthOf('needle')).toBeGreaterThan(0);
    await expect(page.locator('.drawn')).toHaveCount(0);
  });
});
