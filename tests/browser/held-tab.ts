import type { Page } from '@playwright/test';
import { expect, type Profile } from './harness';

/** A new tab that stays on its first paint until `release` lets the app load. */
export async function heldTab(profile: Profile, suffix = '', prepare?: (tab: Page) => unknown) {
  const tab = await profile.context.newPage();
  await prepare?.(tab);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.route('**/newtab.js', (route) => released.then(() => route.continue()));
  await tab.goto(`${profile.origin}/newtab.html${suffix}`, { waitUntil: 'commit' });
  const field = tab.locator('#first-paint textarea');
  await expect(field).toBeFocused();
  return { tab, field, release };
}
