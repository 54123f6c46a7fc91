import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { copyWithGrants, dist, type Grants } from './extension';
import { startPageServer, type PageServer, type Routes } from './page-server';
import { Problems } from './problems';
import { Profile, type LaunchOptions } from './profile';

export { expect, Profile };
export { expectAccessible } from './accessibility';
export * from './editor';
export { dist, root } from './extension';

interface Fixtures {
  problems: Problems;
  /** Makes an empty folder that is removed after the test. */
  newFolder(): string;
  /** Starts a browser on a fresh profile. */
  launch(options?: LaunchOptions & { grant?: Grants }): Promise<Profile>;
  /** A running browser with the default options. */
  profile: Profile;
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
    rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
  },

  async launch({ problems, newFolder }, use) {
    const profiles: Profile[] = [];
    await use(({ grant, extension = dist, ...options } = {}) => {
      if (grant) extension = copyWithGrants(extension, newFolder(), grant);
      const profile = new Profile(newFolder(), problems, { extension, ...options });
      profiles.push(profile);
      return profile.relaunch();
    });
    await Promise.all(profiles.map((profile) => profile.quit()));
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
