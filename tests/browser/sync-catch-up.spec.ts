import path from 'node:path';
import type { Page } from '@playwright/test';
import { noteText } from '../bench/rig/prose';
import { Chance } from '../simulator/chance';
import { expect, expectEditorText, test, type Profile } from './harness';
import { openRow, rows } from './notebook';
import { importNotes, readArea, syncedTurn, syncNow } from './sync-driver';

const MOST_ROUND_TRIPS = 6;

const cardsIn = async (page: Page) =>
  Object.entries(await readArea(page)).flatMap(([key, card]) =>
    key.startsWith('c1.') ? card : [],
  );

test('a notebook of over 300 KB reaches a second profile by the browser’s sync', async ({
  launch,
  newFolder,
}) => {
  test.setTimeout(300_000);
  const server = path.join(newFolder(), 'server.pb');
  const tooLarge = `# Too large for the area\n${new Chance(1).noise(105_000)}`;
  const notes = Array.from({ length: 220 }, (_, index) => noteText(`Note ${index}`, 1024, index));
  const [first, second] = await Promise.all([launch(), launch()]);
  await second.quit();
  await importNotes(first, [...notes, tooLarge]);

  let lastWrite = 0;
  /** Waits for the card that the other profile has left, and answers it. */
  const takeTurn = (profile: Profile, then: (page: Page) => Promise<void>) =>
    syncedTurn(profile, server, async (page) => {
      const newest = async () => Math.max(0, ...(await cardsIn(page)).map(({ at }) => at));
      await expect.poll(newest).toBeGreaterThanOrEqual(lastWrite);
      await syncNow(page);
      lastWrite = await newest();
      await then(page);
    });

  let agree = false;
  for (let trip = 1; !agree; trip++) {
    expect(trip).toBeLessThanOrEqual(MOST_ROUND_TRIPS);
    await takeTurn(first, async () => {});
    await takeTurn(second, async (page) => {
      const [one, other] = await cardsIn(page);
      agree = one.digests === other.digests;
      // Bundles are the dense packing, which needs both browsers to compress alike.
      expect([one.bundles, other.bundles]).toEqual([true, true]);
      if (!agree) return;
      await expect(rows(page).first()).toHaveAttribute('aria-setsize', '221');
      await openRow(page, 'Too large for the area');
      await expectEditorText(page, tooLarge);
      await page.getByRole('listbox', { name: 'Notes' }).press('End');
      await expectEditorText(page, notes[0]);
    });
  }
});
