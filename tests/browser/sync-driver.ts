import type { Page } from '@playwright/test';
import { expect, placeCaret, type Profile } from './harness';
import { button } from './notebook';

export const syncStatus = (page: Page) => page.getByRole('status', { name: 'Sync status' });

export const readArea = (page: Page) => page.evaluate(() => chrome.storage.sync.get(null));

/** Resolves when the pass has ended. */
export async function syncNow(page: Page) {
  await page.bringToFront();
  await button(page, 'Sync now').click();
  await expect(button(page, 'Sync now')).toHaveAttribute('aria-busy', 'false');
}

export async function typeAt(page: Page, offset: number | undefined, text: string) {
  await placeCaret(page, offset);
  await page.keyboard.insertText(text);
}

/** Imports one note for each text, the first as the oldest. */
export async function importNotes(profile: Profile, texts: string[]) {
  const options = await profile.openOptions();
  const files = texts.map((text, index) => ({
    name: `${text.split('\n')[0].replace('# ', '')}.md`,
    mimeType: 'text/markdown',
    buffer: Buffer.from(
      `---\nupdated: ${new Date(1.6e12 + index * 1e8).toISOString()}\n---\n${text}`,
    ),
  }));
  await options.getByLabel('Import files').setInputFiles(files);
  const result = options.getByRole('status', { name: 'Import result' });
  await expect(result).toHaveText(new RegExp(`^Imported ${texts.length} `));
  await options.close();
}

/** Does by hand what the browser's sync would, for tests that need both devices running. */
export async function carry(from: Page, to: Page) {
  await syncNow(from);
  await to.evaluate(
    async (items) => {
      const gone = Object.keys(await chrome.storage.sync.get(null)).filter(
        (key) => !(key in items),
      );
      if (gone.length > 0) await chrome.storage.sync.remove(gone);
      await chrome.storage.sync.set(items);
    },
    await readArea(from),
  );
  await syncNow(to);
}

/**
 * One turn of a profile with Chromium's own sync, through the file that stands in for its server.
 * A browser reads that file when it starts and writes it when it quits.
 */
export async function syncedTurn(
  profile: Profile,
  file: string,
  act: (page: Page) => Promise<void>,
) {
  await profile.relaunch({
    args: ['--enable-local-sync-backend', `--local-sync-backend-dir=${file}`],
  });
  const internals = await profile.open('chrome://sync-internals');
  const type = internals.getByRole('row', { name: /^Extension settings/ }).first();
  await expect(type).toContainText(/running/i);
  await internals.locator('#trigger-refresh').click();

  const page = await profile.newTab();
  await act(page);
  const keys = Object.keys(await readArea(page));
  await expect(async () => {
    const items = await syncedItems(internals);
    expect(items.filter(({ acked }) => !acked)).toEqual([]);
    for (const key of keys) expect(items.map(({ name }) => name).join()).toContain(key);
  }).toPass({ intervals: [100], timeout: 30_000 });
  await profile.quit();
}

function syncedItems(internals: Page): Promise<{ name: string; acked: boolean }[]> {
  return internals.evaluate(async () => {
    const module = 'chrome://resources/js/cr.js';
    const types = await (await import(module)).sendWithPromise('getAllNodes');
    const { nodes } = types.find(({ type }) => type === 'Extension settings');
    return nodes
      .filter(({ metadata }) => metadata)
      .map(({ NON_UNIQUE_NAME, metadata }) => ({
        name: NON_UNIQUE_NAME,
        acked: metadata.sequence_number === metadata.acked_sequence_number,
      }));
  });
}
