import { cpSync, existsSync, renameSync } from 'node:fs';
import { readVariant, writeFolder } from '../../../scripts/build/variants';
import { dist, test as base } from '../../browser/harness';
import { runSyncPass } from './actions';
import { BareBrowser } from './bare-browser';
import { keptProfile, seedNotes } from './seeder';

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
      const files = readVariant((manifest) => manifest);
      for (const [name, patch] of Object.entries(patches)) files[name] = patch(String(files[name]));
      const [profile, extension] = [newFolder(), writeFolder(newFolder(), files)];
      const browser = new BareBrowser();
      browsers.push(browser);

      const kept = await keptProfile(texts);
      if (!existsSync(kept)) {
        await browser.start(`${kept}-${process.pid}`, dist);
        const page = await browser.emptyPage();
        await seedNotes(page, texts);
        await runSyncPass(page);
        await browser.settle();
        await browser.quit();
        renameSync(`${kept}-${process.pid}`, kept);
      }
      // Leaves out the registered worker, which would be the script of an earlier build.
      const filter = (file: string) => !file.endsWith('Service Worker');
      cpSync(kept, profile, { recursive: true, filter });

      await browser.start(profile, extension);
      await browser.settle();
      return browser;
    });
    await Promise.all(browsers.map((browser) => browser.quit()));
  },
});
