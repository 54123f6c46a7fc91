import type { Page } from '@playwright/test';
import { Chance } from '../simulator/chance';
import { expect, expectAccessible, expectEditorText, test } from './harness';
import { button, rows } from './notebook';
import { carry, importNotes, readArea, syncNow, syncStatus, typeAt } from './sync-driver';

const NOTES = 240;
const MOST_ROUND_TRIPS = 6;

const details = (page: Page) => page.getByRole('button', { name: /^Sync details/ });
const dialog = (page: Page) => page.getByRole('dialog', { name: 'Sync' });
const devices = (page: Page) => dialog(page).getByRole('listitem');
const openOldest = (page: Page) => page.getByRole('listbox', { name: 'Notes' }).press('End');

test('two devices say what is on its way, who has a note, and what each is called', async ({
  launch,
}) => {
  test.slow();
  const { noise } = new Chance(1);
  const [first, second] = await Promise.all([launch(), launch()]);
  await importNotes(
    first,
    Array.from({ length: NOTES }, (_, n) => `# Note ${n}\n${noise(700)}`),
  );
  const [a, b] = await Promise.all([first.newTab(), second.newTab()]);

  await test.step('an empty device hears of the notes before the first arrives', async () => {
    await syncNow(a);
    const cards = Object.entries(await readArea(a)).filter(([key]) => key.startsWith('c1.'));
    await b.evaluate((items) => chrome.storage.sync.set(items), Object.fromEntries(cards));
    await expect(details(b)).toHaveText(`${NOTES} notes still to come`);
    await expect(rows(b)).toHaveCount(0);
  });

  await test.step('both count what is left after the newest have arrived', async () => {
    await carry(a, b);
    await expect(rows(b).first()).toBeVisible();
    const arrived = Number(await rows(b).first().getAttribute('aria-setsize'));
    await details(b).click();
    const progress = dialog(b).getByRole('progressbar');
    await expect(progress).toHaveAccessibleName(`At least ${NOTES - arrived} notes still to come`);
    await expect(progress).toHaveJSProperty('value', arrived);
    await expect(dialog(b)).toContainText('It goes faster with both browsers open.');
    await expectAccessible(b);
    await b.keyboard.press('Escape');

    await carry(b, a);
    await expect(details(a)).toHaveText(/^\d+ notes still to send$/);
    await openOldest(a);
    await expectEditorText(a, /^# Note 0\n/);
    await expect(syncStatus(a)).toHaveText('Sync pending');
    await expect(a.getByRole('img', { name: 'Not in sync' })).toHaveCount(0);
  });

  await test.step('a narrow footer keeps the status and Sync now in sight', async () => {
    const wide = a.viewportSize();
    await a.setViewportSize({ width: 320, height: 600 });
    await expect(button(a, 'Sync now')).toBeInViewport({ ratio: 1 });
    expect(await syncStatus(a).evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
    await a.setViewportSize(wide);
  });

  await test.step('once all have arrived, the oldest is confirmed and the news ends', async () => {
    for (let trip = 0; trip < MOST_ROUND_TRIPS; trip++) {
      await carry(a, b);
      await carry(b, a);
      if ((await rows(b).first().getAttribute('aria-setsize')) === String(NOTES)) break;
    }
    await expect(syncStatus(a)).toHaveText('Sent to sync · on 1 other device');
    for (const page of [a, b]) await expect(details(page)).toHaveAccessibleName('Sync details');
  });

  await test.step('a name reaches the other device, as text', async () => {
    const name = '<b>Desk</b> & "co"';
    await details(a).click();
    await expect(dialog(a)).toContainText('All your notes are on 1 other device.');
    const rename = devices(a).filter({ hasText: 'This device' }).getByRole('button');
    await rename.click();
    await a.keyboard.type('Given up');
    await a.keyboard.press('Escape');
    await expect(rename).toBeFocused();
    await a.keyboard.press('Enter');
    await a.keyboard.type(name);
    await expectAccessible(a);
    await a.keyboard.press('Enter');
    await expect(button(a, `Rename ${name}`)).toBeFocused();
    await a.keyboard.press('Escape');

    await carry(a, b);
    await details(b).click();
    await expect(devices(b).filter({ hasText: name })).toContainText(/Complete · Last seen \w/);
    await b.keyboard.press('Escape');
  });

  await test.step('an edit is no longer said to be on the other device', async () => {
    await typeAt(a, undefined, ' and more');
    await expect(syncStatus(a)).toHaveText('Sent to sync');
  });
});
