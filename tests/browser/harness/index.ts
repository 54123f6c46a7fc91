import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { readVariant, writeFolder } from '../../../scripts/build/variants';
import { reasonToSkip } from '../../../scripts/tools';
import { dist, withGrants, type Grants } from './extension';
import { firefoxFiles, FirefoxProfile } from './firefox';
import { startPageServer, type PageServer, type Routes } from './page-server';
import { Problems } from './problems';
import { Profile, type LaunchOptions } from './profile';
import { RealWindow } from './real-window';
import { SCREEN_TOOLS } from './screen';

export { expect, Profile, RealWindow };
export { expectAccessible } from './accessibility';
export * from './editor';
export { dist, root } from './extension';
export { expectKeyboardIn } from './real-window';

interface Fixtures {
  problems: Problems;
  /** Makes an empty folder that is removed after the test. */
  newFolder(): string;
  /** Starts a browser on a fresh profile. */
  launch(options?: LaunchOptions & { grant?: Grants }): Promise<Profile>;
  /** A running browser with the default options. */
  profile: Profile;
  /** Starts Firefox on a fresh profile. Outside CI, skips the test if there is no Firefox. */
  launchFirefox(options?: {
    grant?: Grants;
    preferences?: Record<string, unknown>;
  }): Promise<FirefoxProfile>;
  /** Starts Chromium on a display of its own. Outside CI, skips the test if there can be none. */
  launchWindow(options?: {
    grant?: Grants;
    args?: string[];
    extension?: string;
  }): Promise<RealWindow>;
  serve(routes: Routes): Promise<PageServer>;
}

export const test = base.extend<Fixtures>({
  async problems({}, use) {
    const problems = new Problems();
    await use(problems);
    expect(problems.unexpected(), 'uncaught errors and outside requests').toEqual([]);
  },

  async newFolder({}, use) {
    const parent = mkdtempSync(path.join(tmpdir(), 'flyleaf-'));
    await use(() => mkdtempSync(parent + path.sep));
    await rm(parent, { recursive: true, force: true, maxRetries: 5 });
  },

  async launch({ problems, newFolder }, use) {
    const profiles: Profile[] = [];
    await use(({ grant, extension = dist, ...options } = {}) => {
      if (grant)
        extension = writeFolder(
          newFolder(),
          readVariant((it) => withGrants(it, grant)),
        );
      const profile = new Profile(newFolder(), problems, { extension, ...options });
      profiles.push(profile);
      return profile.relaunch();
    });
    await Promise.all(profiles.map((profile) => profile.quit()));
  },

  async launchFirefox({ problems, newFolder }, use, testInfo) {
    const reason = reasonToSkip('firefox');
    testInfo.skip(Boolean(reason), reason);
    const profiles: FirefoxProfile[] = [];
    await use(({ grant, preferences } = {}) => {
      const extension = writeFolder(newFolder(), firefoxFiles(grant));
      const profile = new FirefoxProfile(newFolder(), problems, { extension, preferences });
      profiles.push(profile);
      return profile.relaunch();
    });
    await Promise.all(profiles.map((profile) => profile.quit()));
  },

  async launchWindow({ problems, newFolder }, use, testInfo) {
    const reason = SCREEN_TOOLS.map((name) => reasonToSkip(name)).find(Boolean);
    testInfo.skip(Boolean(reason), reason);
    const windows: RealWindow[] = [];
    await use(async ({ grant, extension = dist, args } = {}) => {
      if (grant)
        extension = writeFolder(
          newFolder(),
          readVariant((it) => withGrants(it, grant)),
        );
      const window = new RealWindow(newFolder(), problems, { extension, args });
      windows.push(window);
      return window.start();
    });
    await Promise.all(windows.map((window) => window.quit()));
  },

  async profile({ launch }, use) {
    await use(await launch());
  },

  // Playwright's own `context` and `page` would start a second browser, without the extension.
  async context({ profile }, use) {
    await use(profile.context);
  },

  async page({ profile }, use) {
    await use(await profile.newTab());
  },

  async serve({}, use) {
    const servers: PageServer[] = [];
    await use(async (routes) => {
      servers.push(await startPageServer(routes));
      return servers.at(-1)!;
    });
    for (const server of servers) server.close();
  },
});
