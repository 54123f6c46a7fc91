import type { Page } from '@playwright/test';
import { expectSaved, placeCaret } from '../browser/harness';
import { LOOPBACK, serverStatus, submitServer } from '../webdav/steps';
import { syncAndWait, test } from '../webdav/steps';
import { expect, figure, ordinaryNotes, seedNotes } from './rig';

const NOTES = 10_000;
const A_HANDFUL = 5;
const patiently = { timeout: 15 * 60_000 };

/** The text of every note, straight from the device's database. */
function storedTexts(page: Page) {
  return page.evaluate(async () => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open('flyleaf'));
    const heads = await result(db.transaction('heads').objectStore('heads').getAll());
    db.close();
    return heads.map(({ version }) => version.text as string);
  });
}

// The counts do not vary from run to run, so each case runs once.
for (const [kind, passphrase] of [
  ['apache', ''],
  ['rclone', 'correct horse'],
] as const) {
  const label = `WebDAV (${kind}, ${passphrase ? 'encrypted' : 'plain'})`;

  test(label, async ({ launch, davFolder }) => {
    const { relay, url, records } = await davFolder(kind);
    async function measure(what: string, action: () => Promise<unknown>, atMost?: number) {
      relay.takeMethods();
      const start = performance.now();
      await action();
      const bytes = relay.requests.reduce((sum, request) => sum + request.bytes, 0);
      figure(`${label}: ${what}, requests`, relay.requests.length, '', atMost);
      figure(`${label}: ${what}, received`, bytes / 1000, 'KB');
      figure(`${label}: ${what}, time`, (performance.now() - start) / 1000, 's');
    }
    const firstSync = (options: Page) => async () => {
      await submitServer(options, url, { passphrase });
      await expect(serverStatus(options)).toHaveText(/^Connected.*Last synced/, patiently);
    };

    const texts = ordinaryNotes(NOTES);
    const old = await launch(LOOPBACK);
    const oldOptions = await old.openOptions();
    await seedNotes(oldOptions, texts);
    await measure('10,000 notes go up', firstSync(oldOptions));
    expect(records()).toHaveLength(NOTES);
    await old.quit();

    const fresh = await launch(LOOPBACK);
    const options = await fresh.openOptions();
    await measure('they reach a new device', firstSync(options));
    const arrived = new Set(await storedTexts(options));
    figure(`${label}: notes missing`, texts.filter((text) => !arrived.has(text)).length, '', 0);

    const page = await fresh.newTab();
    await page.getByRole('option').first().click();
    await syncAndWait(page);
    // A worker that has just started has nothing in memory, which is the costly case.
    await fresh.stopWorker();
    const before = new Set(records());
    const edit = async () => {
      await placeCaret(page);
      await page.keyboard.type('x');
      await expectSaved(page);
      await expect.poll(() => relay.requests.at(-1)?.method).toBe('DELETE');
    };
    await measure('one edit', edit, A_HANDFUL);

    await measure('the pass after it', () => syncAndWait(page), 1);
    expect(records().filter((name) => !before.has(name))).toHaveLength(1);
    await fresh.stopWorker();
    await measure('an idle pass', () => syncAndWait(page), 1);
  });
}
