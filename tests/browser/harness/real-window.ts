import { expect } from '@playwright/test';
import type { Browser, Page, Target } from 'puppeteer-core';
import { isBrandedChrome, requireTool } from '../../../scripts/tools';
import { quietFlags } from './chromium-flags';
import type { Problems } from './problems';
import { SCREEN_SIZE, Screen } from './screen';

const PATIENCE = { intervals: [25], timeout: 30_000 };

/** Waits until the keyboard goes to this page, or with `false`, to something else. */
export function expectKeyboardIn(page: Page, wanted = true) {
  return expect.poll(() => page.evaluate(() => document.hasFocus()), PATIENCE).toBe(wanted);
}

/**
 * Chromium as a person has it, with an address bar, a toolbar and prompts. Its pages are
 * Puppeteer's, because Playwright tells every page that it has the focus, and sees no side panel.
 */
export class RealWindow {
  readonly screen = new Screen();
  browser!: Browser;
  /** `chrome-extension://<id>` */
  origin = '';
  private watched = new WeakSet<Page>();

  constructor(
    private folder: string,
    private problems: Problems,
    private options: { extension: string; args?: string[] },
  ) {}

  async start() {
    const { extension, args = [] } = this.options;
    const executablePath = requireTool('chromium');
    await this.screen.start();
    const { launch } = await import('puppeteer-core');
    this.browser = await launch({
      executablePath,
      userDataDir: this.folder,
      env: this.screen.env,
      headless: false,
      pipe: true,
      defaultViewport: null,
      ignoreDefaultArgs: ['--disable-extensions', '--disable-sync', '--enable-automation'],
      args: [
        ...quietFlags,
        '--disable-gpu',
        '--enable-unsafe-extension-debugging',
        `--load-extension=${extension}`,
        '--no-default-browser-check',
        '--lang=en-US',
        '--ozone-platform=x11',
        '--window-position=0,0',
        `--window-size=${SCREEN_SIZE.width},${SCREEN_SIZE.height}`,
        // As under Playwright. The second flag keeps a warning about the first off the window.
        '--no-sandbox',
        '--test-type',
        ...args,
      ],
    });
    if (isBrandedChrome(executablePath)) await this.browser.installExtension(extension);
    this.origin = `chrome-extension://${new URL((await this.targetAt('/background.js')).url()).host}`;
    await expect(async () => {
      expect(await this.screen.focusedTitle()).toContain('about:blank');
    }).toPass(PATIENCE);
    return this;
  }

  async quit() {
    try {
      await this.browser?.close();
    } finally {
      await this.screen.stop();
    }
  }

  /** Opens a tab on a page of the extension, such as `options.html`, or on any full address. */
  async open(address: string): Promise<Page> {
    const page = this.watch(await this.browser.newPage());
    await page.goto(new URL(address, `${this.origin}/`).href);
    return page;
  }

  /** Waits for the newest tab, toolbar popup or side panel whose address holds `part`. */
  async pageAt(part: string, except: Target[] = []): Promise<Page> {
    const target = await this.targetAt(part, except);
    return this.watch((await target.page()) ?? (await target.asPage()));
  }

  /** Opens the toolbar's popup, with the access to the tab that a press of the button gives. */
  async pressToolbarButton(page: Page): Promise<Page> {
    const session = await this.browser.target().createCDPSession();
    const { targetInfos } = await session.send('Target.getTargets', { filter: [{ type: 'tab' }] });
    const { targetId } = targetInfos.find(({ url }) => url === page.url())!;
    await session.send('Extensions.triggerAction', { id: new URL(this.origin).host, targetId });
    const popup = await this.pageAt('/popup.html');
    await expectKeyboardIn(popup);
    return popup;
  }

  /** Evaluates in the background worker. */
  async inWorker<Result, Arg>(run: (arg: Arg) => Result | Promise<Result>, arg?: Arg) {
    const worker = await (await this.targetAt('/background.js')).worker();
    return worker!.evaluate(run as never, arg) as Promise<Result>;
  }

  private async targetAt(part: string, except: Target[] = []): Promise<Target> {
    const find = () =>
      this.browser
        .targets()
        .findLast((target) => target.url().includes(part) && !except.includes(target));
    await expect.poll(find, { message: `something open at ${part}`, ...PATIENCE }).toBeDefined();
    return find()!;
  }

  private watch(page: Page): Page {
    if (this.watched.has(page)) return page;
    this.watched.add(page);
    page.on('pageerror', (error) => this.problems.add(`Page error: ${error}`));
    page.on('request', (request) => this.problems.noteRequest(request.url()));
    return page;
  }
}
