import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, expectEditorText, expectSaved } from './harness';
import { root, setEditorText, test, type Profile } from './harness';
import { addNotes, button, openRow, row, rows, searchBox } from './notebook';

type Stores = Record<string, { rows: { key?: IDBValidKey; value: object }[] }>;

const erasedByRelease1 = (): Stores =>
  JSON.parse(readFileSync(path.join(root, 'tests/fixtures/database-v1-erased.json'), 'utf8'))
    .stores;

/** Puts these rows in place of all that the database holds. */
async function fillDatabase(profile: Profile, stores: Stores) {
  const page = await profile.openOptions();
  const hasStarted = () =>
    new Promise((resolve) => {
      const request = indexedDB.open('flyleaf');
      request.onsuccess = () => {
        const read = request.result.transaction('state').objectStore('state').get('summaries');
        read.onsuccess = () => resolve(read.result);
        request.result.close();
      };
    });
  await page.getByLabel('Server URL').waitFor();
  await expect.poll(() => page.evaluate(hasStarted)).toBeDefined();
  await page.evaluate(async (json) => {
    const stores: Stores = JSON.parse(json, (key, value) =>
      key === 'bytes' ? Uint8Array.from(atob(value), (char) => char.charCodeAt(0)) : value,
    );
    const request = indexedDB.open('flyleaf');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction(Object.keys(stores), 'readwrite');
    for (const [name, { rows }] of Object.entries(stores)) {
      transaction.objectStore(name).clear();
      for (const { key, value } of rows) transaction.objectStore(name).put(value, key);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, JSON.stringify(stores));
  await page.close();
}

const offerIn = (page: Page) => page.getByText(/may have erased text from/);

/** Opens a tab, and waits until its idle checks have read whether there is an offer. */
async function tabAfterChecks(profile: Profile) {
  await profile.context.addInitScript(() => {
    const { get } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.get = function (key) {
      const request = get.call(this, key);
      if (key === 'recovery') request.addEventListener('success', () => performance.mark('read'));
      return request;
    };
  });
  const page = await profile.newTab();
  await page.waitForFunction(() => performance.getEntriesByName('read').length > 0);
  return page;
}

test('text that release 1 erased is offered back, once', async ({ profile }) => {
  await fillDatabase(profile, erasedByRelease1());
  const other = await profile.newTab();
  await expect(offerIn(other)).toContainText('8 notes');

  const page = await profile.newTab();
  await openRow(page, 'Buy stamps');
  await setEditorText(page, 'Buy stamps and string');
  await expectSaved(page);
  await button(page, 'Review').click();
  const dialog = page.getByRole('dialog', { name: 'Erased text' });
  await expect(dialog.getByRole('radio')).toHaveCount(8);
  await dialog.getByRole('radio', { name: /^Call notes/ }).check();
  await expect(dialog.getByRole('group').locator('ins')).toContainText('The plumber comes');
  await expectAccessible(page);
  await expectEditorText(page, 'Buy stamps and string');

  await button(page, 'Put back').click();
  await expectEditorText(
    page,
    '# Call notes\n\nThe plumber comes on Thursday at nine.\nBuy stamps and string',
  );
  await expect(row(page, 'Groceries')).toHaveCount(0);
  await button(page, 'Put all back').click();
  await button(page, 'Done').click();
  await expect(row(page, 'Groceries')).toBeVisible();
  await expect(offerIn(other)).toBeHidden();
});

test('an offer that is dismissed changes nothing, and is not made again', async ({ profile }) => {
  await fillDatabase(profile, erasedByRelease1());
  const [first, second] = [await profile.newTab(), await profile.newTab()];
  await expect(offerIn(first)).toBeVisible();
  await button(second, 'Dismiss').click();
  await expect(offerIn(first)).toBeHidden();
  await profile.relaunch();
  const page = await tabAfterChecks(profile);
  await openRow(page, 'Buy stamps');
  await expect(row(page, 'Groceries')).toHaveCount(0);
  await expect(offerIn(page)).toBeHidden();
});

test('a fresh install does not even load the search', async ({ profile }) => {
  const requests: string[] = [];
  profile.context.on('request', (request) => requests.push(request.url()));
  const first = await tabAfterChecks(profile);
  await addNotes(first, 'Cleared on purpose');
  await setEditorText(first, '');
  await expectSaved(first);
  const page = await tabAfterChecks(profile);
  await addNotes(page, 'Another');
  expect(requests.join()).toMatch(/idle/);
  expect(requests.join()).not.toMatch(/recovery/);
});

test('an open list and search follow summaries that are made again', async ({ profile }) => {
  const stores = erasedByRelease1();
  for (const { value } of stores.summaries.rows)
    Object.assign(value, { title: 'Old', tags: ['old'] });
  await fillDatabase(profile, stores);
  const [listing, searching] = [await profile.newTab(), await profile.newTab()];
  await searchBox(searching).fill('#old');
  await expect(rows(searching)).toHaveCount(10);
  await expect(row(listing, 'Old')).toHaveCount(10);

  await profile.stopWorker();
  await profile.inWorker(() => undefined);
  await expect(row(listing, 'Journey')).toBeVisible();
  await expect(rows(searching)).toHaveCount(0);
});
