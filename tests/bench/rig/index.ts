import { readVariant, writeFolder } from '../../../scripts/build/variants';
import { test as base } from '../../browser/harness';
import { runSyncPass } from './actions';
import { BareBrowser } from './bare-browser';
import { seedNotes } from './seeder';

export { expect } from '@playwright/test';
export * from './actions';
export * from './figures';
export * from './prose';
export { seedNotes, type BareBrowser };
export { callOf, type Tab } from './tab';

/** By file of the production build: a function from its text to the text to use. */
export type Patches = Record<string, (text: string) => string>;

/** The fixtures of the browser tests, and one more. */
export const bench = base.extend<{
  /** A restarted browser whose notebook holds these notes, synced, the last one newest. */
  notebook(texts: string[], patches?: Patches): Promise<BareBrowser>;
}>({
  async notebook({ newFolder }, use) {
    const browsers: BareBrowser[] = [];
    await use(async (texts, patches = {}) => {
      const files = { ...readVariant((manifest) => manifest), 'empty.html': '<!doctype html>' };
      for (const [name, patch] of Object.entries(patches)) files[name] = patch(String(files[name]));
      const [profile, extension] = [newFolder(), writeFolder(newFolder(), files)];
      const browser = new BareBrowser();
      browsers.push(browser);

      await browser.start(profile, extension);
      const page = await browser.emptyPage();
      await seedNotes(page, texts);
      await runSyncPass(page);
      await browser.quit();

      await browser.start(profile, extension);
      await browser.settle();
      return browser;
    });
    await Promise.all(browsers.map((browser) => browser.quit()));
  },
});
