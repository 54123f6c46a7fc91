import { chromium, expect, type BrowserContext, type Page, type Worker } from '@playwright/test';
import { isBrandedChrome, requireTool } from '../../../scripts/tools';
import { leanFlag, quietFlags } from './chromium-flags';
import { dist } from './extension';
import type { Problems } from './problems';

type ContextOptions = NonNullable<Parameters<typeof chromium.launchPersistentContext>[1]>;

/** Playwright's options (`args`, `viewport`, `colorScheme`, `locale`…), and the folder to load. */
export type LaunchOptions = ContextOptions & { extension?: string };

/** One Chromium profile with the extension: a device. It outlives its browser process. */
export class Profile {
  context!: BrowserContext;
  /** `chrome-extension://<id>` */
  origin = '';
  private running = false;

  constructor(
    readonly folder: string,
    private problems: Problems,
    private options: LaunchOptions = {},
  ) {}

  /** Starts the browser, quitting it first if it runs. `changes` hold for this launch only. */
  async relaunch(changes: LaunchOptions = {}) {
    await this.quit();
    const { extension = dist, args = [], ...options } = { ...this.options, ...changes };
    const executablePath = requireTool('chromium');
    this.context = await chromium.launchPersistentContext(this.folder, {
      executablePath,
      headless: !process.env.FLYLEAF_HEADED,
      viewport: { width: 1280, height: 800 },
      ignoreDefaultArgs: ['--disable-extensions', '--disable-sync'],
      args: [
        ...quietFlags,
        leanFlag,
        '--disable-gpu',
        '--enable-unsafe-extension-debugging',
        `--load-extension=${extension}`,
        ...args,
      ],
      ...options,
    });
    this.running = true;
    this.context.setDefaultTimeout(30_000);
    this.problems.watch(this.context);
    if (isBrandedChrome(executablePath)) {
      await (await this.browserSession()).send('Extensions.loadUnpacked', { path: extension });
    }
    await expect
      .poll(() => this.findWorker()?.url(), {
        message: `The extension in ${extension} did not load. Is it built, and its manifest valid?`,
        intervals: [25],
        timeout: 30_000,
      })
      .toBeDefined();
    this.origin = `chrome-extension://${new URL(this.findWorker()!.url()).host}`;
    return this;
  }

  async quit() {
    if (!this.running) return;
    this.running = false;
    await this.context.close();
  }

  /** Ends every process of this browser at once, as a crash would. */
  async kill() {
    const { processInfo } = await (await this.browserSession()).send('SystemInfo.getProcessInfo');
    const closed = this.context.waitForEvent('close');
    for (const { id } of processInfo) {
      try {
        process.kill(id, 'SIGKILL');
      } catch (error) {
        // A child may already have followed its parent.
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
      }
    }
    await closed;
    await this.quit();
  }

  browserSession() {
    return this.context.browser()!.newBrowserCDPSession();
  }

  /** Opens a page of the extension, such as `newtab.html#…`, or any full address. */
  async open(address: string): Promise<Page> {
    const page = await this.context.newPage();
    await page.goto(new URL(address, `${this.origin}/`).href);
    return page;
  }

  /** Opens the browser's own new tab, and waits for the editor unless told otherwise. */
  async newTab({ waitForEditor = true } = {}): Promise<Page> {
    const page = await this.open('chrome://newtab/');
    if (waitForEditor) await page.locator('.CodeMirror').waitFor({ state: 'attached' });
    return page;
  }

  openOptions() {
    return this.open('options.html');
  }

  /** The popup's page, in a tab. */
  openPopup() {
    return this.open('popup.html');
  }

  /** Evaluates in the background worker, starting it first if it is stopped. */
  async inWorker<Result, Arg>(run: (arg: Arg) => Result | Promise<Result>, arg?: Arg) {
    await this.driveWorker('running');
    return this.findWorker()!.evaluate(run as never, arg) as Promise<Result>;
  }

  /** Stops the worker as the browser does when it is idle. The next event starts it afresh. */
  stopWorker() {
    return this.driveWorker('stopped');
  }

  private findWorker(): Worker | undefined {
    return this.context
      .serviceWorkers()
      .findLast((worker) => /^chrome-extension:\/\/\w+\/background\.js$/.test(worker.url()));
  }

  private async driveWorker(wanted: 'running' | 'stopped') {
    const page = this.context.pages()[0] ?? (await this.context.newPage());
    const session = await this.context.newCDPSession(page);
    const reached = new Promise<void>((resolve) => {
      session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
        const ours = versions.filter(({ scriptURL }) => scriptURL.startsWith(this.origin));
        if (ours.some(({ runningStatus }) => runningStatus === wanted)) resolve();
      });
    });
    await session.send('ServiceWorker.enable');
    if (wanted === 'stopped') await session.send('ServiceWorker.stopAllWorkers');
    else await session.send('ServiceWorker.startWorker', { scopeURL: `${this.origin}/` });
    await reached;
    await session.detach();
  }
}
