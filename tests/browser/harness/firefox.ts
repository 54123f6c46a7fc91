import { expect } from '@playwright/test';
import type { Browser, Page } from 'puppeteer-core';
import { FIREFOX_ID, forFirefox } from '../../../scripts/build/manifests';
import { readVariant } from '../../../scripts/build/variants';
import { requireTool } from '../../../scripts/tools';
import { withGrants, type Grants } from './extension';
import type { Problems } from './problems';

// Firefox draws a random origin for each install unless this preference names one.
const UUID = '0b9f6c52-3d1e-4f7a-9c28-5e4d7a1b8c60';

const preferences = {
  'extensions.webextensions.uuids': JSON.stringify({ [FIREFOX_ID]: UUID }),
  // A temporary add-on is uninstalled at exit, which would erase what an installed one keeps.
  'extensions.webextensions.keepStorageOnUninstall': true,
  'extensions.webextensions.keepUuidOnUninstall': true,
  // Its driver cannot answer a prompt for a permission, so each is granted.
  'extensions.webextOptionalPermissionPrompts': false,
  // Keeps Firefox's own services off the network. Loopback needs no look-up.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
};

const recordErrors = `self.uncaught = [];
addEventListener('error', (event) => uncaught.push(event.message));
addEventListener('unhandledrejection', (event) => uncaught.push(String(event.reason)));`;

/** The Firefox build. Its driver hears no error from an extension's page, so each keeps a list. */
export function firefoxFiles(grant?: Grants) {
  const files = readVariant((manifest) => withGrants(forFirefox(manifest), grant));
  for (const name of Object.keys(files).filter((it) => it.endsWith('.html'))) {
    files[name] = String(files[name]).replace('<head>', '$&<script src="/errors.js"></script>');
  }
  return { ...files, 'errors.js': recordErrors };
}

/** One Firefox profile with the extension. Its pages are Puppeteer's, not Playwright's. */
export class FirefoxProfile {
  browser!: Browser;
  readonly origin = `moz-extension://${UUID}`;
  private pages = new Set<Page>();

  constructor(
    readonly folder: string,
    private problems: Problems,
    private options: { extension: string; preferences?: Record<string, unknown> },
  ) {}

  async relaunch() {
    await this.quit();
    const { launch } = await import('puppeteer-core');
    this.browser = await launch({
      browser: 'firefox',
      executablePath: requireTool('firefox'),
      userDataDir: this.folder,
      headless: !process.env.FLYLEAF_HEADED,
      defaultViewport: null,
      args: ['--remote-allow-system-access', '--width=1280', '--height=885'],
      extraPrefsFirefox: { ...preferences, ...this.options.preferences },
      timeout: 60_000,
    });
    await this.browser.installExtension(this.options.extension);
    return this;
  }

  async quit() {
    if (!this.browser?.connected) return;
    try {
      for (const page of this.pages) {
        const errors: string[] = await page.evaluate(() => Reflect.get(self, 'uncaught') ?? []);
        for (const error of errors) this.problems.add(`Page error in Firefox: ${error}`);
      }
    } finally {
      this.pages.clear();
      await this.browser.close();
    }
  }

  /** Opens a page of the extension, such as `options.html`. */
  async open(address: string): Promise<Page> {
    const page = await this.browser.newPage();
    this.pages.add(page);
    // The driver does not reliably learn that an extension's page has closed.
    const close = page.close.bind(page);
    page.close = () => {
      this.pages.delete(page);
      return close();
    };
    page.on('request', (request) => this.problems.noteRequest(request.url()));
    // Firefox never reports that an extension's page has loaded, so `goto` always times out.
    await page.goto(`${this.origin}/${address}`, { timeout: 100 }).catch((error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
    const isLoaded = () => location.protocol === 'moz-extension:' && document.readyState;
    await expect(async () => expect(await page.evaluate(isLoaded)).toBe('complete')).toPass({
      intervals: [50],
      timeout: 30_000,
    });
    return page;
  }

  async newTab(): Promise<Page> {
    const page = await this.open('newtab.html');
    await expectText(page, '.CodeMirror', /^/);
    return page;
  }

  openOptions() {
    return this.open('options.html');
  }
}

/** Waits for an element whose text matches. Puppeteer's own waits need eval, which we forbid. */
export function expectText(page: Page, selector: string, pattern: RegExp) {
  const read = () =>
    page.evaluate((it) => document.querySelector(it)?.textContent?.trim(), selector);
  return expect.poll(read, { intervals: [50], timeout: 30_000 }).toMatch(pattern);
}
