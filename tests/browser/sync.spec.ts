import type { Page } from '@playwright/test';
import { Chance } from '../simulator/chance';
import { editorText, expect, expectAccessible, expectEditorText, expectSaved } from './harness';
import { placeCaret, setEditorText, test } from './harness';
import { addNotes, button, openRow, rows } from './notebook';
import { carry, importNotes, readArea, syncNow, syncStatus, typeAt } from './sync-driver';

const { noise } = new Chance(1);
/** Without the devices' cards. */
const areaKeys = async (page: Page) =>
  Object.keys(await readArea(page))
    .filter((key) => !key.startsWith('c1.'))
    .sort();
const expectNotes = (page: Page, count: number) =>
  expect(rows(page).first()).toHaveAttribute('aria-setsize', String(count));

test('the worker sends, takes in and tidies by itself, however often it is stopped', async ({
  profile,
  page,
}) => {
  const long = `Long\n${noise(20_000)}`;
  let longItems;

  await test.step('typing wakes it', async () => {
    await profile.stopWorker();
    await setEditorText(page, long);
    await expect(syncStatus(page)).toHaveText('Sync pending');
    await expect(syncStatus(page)).toHaveText('Sent to sync');
    longItems = await readArea(page);
    expect(await areaKeys(page)).toHaveLength(3);
  });

  await test.step('closing the tab at the last key sends it', async () => {
    await profile.stopWorker();
    const tab = await profile.newTab();
    await expectEditorText(tab, long);
    await setEditorText(tab, 'Shortened');
    await tab.close({ runBeforeUnload: true });
    await expect.poll(() => areaKeys(page)).toHaveLength(4);
  });

  await test.step('five minutes on, the alarm leaves no chunk behind', async () => {
    await page.bringToFront();
    await syncNow(page);
    const alarm = () => page.evaluate(() => chrome.alarms.get('sync:browser'));
    await expect
      .poll(async () => (await alarm()).scheduledTime - Date.now())
      .toBeGreaterThan(3 * 60_000);
    await profile.inWorker(() => {
      const { now } = Date;
      Date.now = () => now() + 5 * 60_000 + 1000;
      return chrome.alarms.create('sync:browser', { when: now() });
    });
    await expect.poll(() => areaKeys(page)).toHaveLength(1);
  });

  await test.step('a wiped area that gets an old copy wakes it, and the newer text wins', async () => {
    const [head] = await areaKeys(page);
    await profile.stopWorker();
    await page.evaluate(async (items) => {
      await chrome.storage.sync.clear();
      await chrome.storage.sync.set(items);
    }, longItems);
    await expect.poll(() => areaKeys(page)).toContain(head);
    await expectEditorText(page, 'Shortened');
  });
});

test('two devices exchange long notes, edits, deletions and settings', async ({ launch }) => {
  test.slow();
  const [first, second] = await Promise.all([launch(), launch()]);
  const [a, b] = await Promise.all([first.newTab(), second.newTab()]);
  const meet = async () => {
    await carry(a, b);
    await carry(b, a);
  };

  await test.step('notes past the size of one item, beside a damaged record', async () => {
    const notes = {
      Latin: noise(7900),
      Cyrillic: noise(5000).replace(/./g, (c) =>
        String.fromCharCode(0x410 + (c.charCodeAt(0) % 64)),
      ),
      Quotes: '"'.repeat(8000),
    };
    const more = noise(500);
    for (const [title, text] of Object.entries(notes)) {
      await addNotes(a, `${title}\n${text}`);
      await typeAt(a, undefined, more);
    }
    const damaged = { 'n1.aaaaaaaaaa.bbbbbbbbbbbb.0.1': 'AAAA' };
    await a.evaluate((items) => chrome.storage.sync.set(items), damaged);
    await carry(a, b);
    for (const [title, text] of Object.entries(notes)) {
      await openRow(b, title);
      await expectEditorText(b, `${title}\n${text}${more}`);
    }
    expect(await readArea(b)).toMatchObject(damaged);
  });

  await test.step('CRLF line ends, and one emoji replaced by another', async () => {
    await addNotes(a, 'Mood\nfirst');
    await typeAt(a, undefined, '\r\nsecond 😀\r\nthird');
    await carry(a, b);
    await openRow(b, 'Mood');
    await placeCaret(b, 'Mood\nfirst\nsecond 😀'.length);
    await b.keyboard.press('Backspace');
    await b.keyboard.insertText('😁');
    await typeAt(a, 'Mood\nfirst\nsecond 😀\n'.length, 'and ');
    await meet();
    for (const page of [a, b]) await expectEditorText(page, 'Mood\nfirst\nsecond 😁\nand third');
  });

  await test.step('a paragraph, Delete and Undo on one, an edit on the other', async () => {
    await typeAt(a, undefined, '\n\nA paragraph.');
    await button(a, 'Delete note').click();
    await button(a, 'Undo').click();
    await expectEditorText(a, /A paragraph\.$/);
    await typeAt(b, undefined, ' [edit]');
    await meet();
    await expectEditorText(a, /\[edit\]/);
    const text = await editorText(a);
    expect(text.replace(' [edit]', '')).toBe('Mood\nfirst\nsecond 😁\nand third\n\nA paragraph.');
    await expectEditorText(b, text);
  });

  await test.step('a setting', async () => {
    const options = await first.openOptions();
    await options.getByLabel('Theme').selectOption('dark');
    await expect.poll(() => areaKeys(a)).toContain('s1.theme');
    await options.close();
    await carry(a, b);
    await expect(b.locator('html')).toHaveAttribute('data-theme', 'dark');
  });

  await test.step('204 notes deleted at once go, but for one edited meanwhile', async () => {
    await importNotes(
      first,
      Array.from({ length: 200 }, (_, index) => `# Note ${index}`),
    );
    await carry(a, b);
    await expectNotes(b, 204);
    await a.getByRole('listbox', { name: 'Notes' }).press('ControlOrMeta+a');
    await expect(rows(a).nth(8)).toHaveAttribute('aria-selected', 'true');
    await a.keyboard.press('Delete');
    await expect(rows(a)).toHaveCount(0);
    await typeAt(b, undefined, ' still wanted');
    await meet();
    // Whether B's earlier edit stands before the title depends on the random writer ids.
    for (const page of [a, b]) await expect(rows(page)).toHaveText([/Mood/]);
    await expectEditorText(b, / still wanted$/);
  });
});

test('a full area loses nothing, and says what waits for another device', async ({
  profile,
  page,
}) => {
  await importNotes(
    profile,
    Array.from({ length: 155 }, (_, n) => `# Note ${n}\n${noise(700)}`),
  );
  await syncNow(page);

  await test.step('opening ten tabs writes nothing', async () => {
    await page.evaluate(() => {
      Object.assign(window, { changes: 0 });
      chrome.storage.sync.onChanged.addListener(() => window['changes']++);
    });
    await profile.stopWorker();
    const tabs: Page[] = [];
    while (tabs.length < 10) tabs.push(await profile.newTab());
    await syncNow(tabs[9]);
    expect(await page.evaluate(() => window['changes'])).toBe(0);
    for (const tab of tabs) await tab.close();
  });

  await test.step('the oldest note waits, with no mark on its row', async () => {
    await page.getByRole('listbox', { name: 'Notes' }).press('End');
    await expectEditorText(page, /^# Note 0\n/);
    await expect(syncStatus(page)).toHaveText('Not in sync: no room');
    await expect(page.getByRole('img', { name: 'Not in sync' })).toHaveCount(0);
    await button(page, 'Sync details').click();
    const dialog = page.getByRole('dialog', { name: 'Sync' });
    await expect(dialog).toContainText(/No other device has answered yet\.\s*\d+ notes wait here/);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  });

  await test.step('a note that outgrows the area keeps its newer text over a restart', async () => {
    await typeAt(page, undefined, `\n${noise(110_000)}`);
    await expectSaved(page);
    const text = await editorText(page);
    await syncNow(page);
    await expect(syncStatus(page)).toHaveText('Not in sync: too large');
    const tab = await (await profile.relaunch()).newTab();
    await syncNow(tab);
    await expectEditorText(tab, text);
    await expectNotes(tab, 155);
  });
});
