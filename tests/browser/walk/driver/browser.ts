import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { startBareChromium } from '../../harness/bare-chromium';
import type { Problems } from '../../harness/problems';
import { until } from './until';
import { View, type Call } from './view';

const FLAGS = [
  '--window-size=900,800',
  // The rest only save processor time: on fades, and on processes that show no page of ours.
  '--force-prefers-reduced-motion',
  '--process-per-site',
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,NtpFooter,SpareRendererForSitePerProcess',
];

/**
 * One profile's window. Tabs are named by their place in the strip. Only the tab in front has a
 * debugger attached, so the others are hidden, frozen and discarded as anyone's are.
 */
export class Browser {
  /** The tab in front. */
  front: View;
  /** A page of the extension in no window, which runs none of its code but may call `chrome.*`. */
  backstage: View;
  private process?: ChildProcess;
  private call: Call;
  private origin: string;
  private frontSession?: string;
  private isHolding = false;
  /** The session of the page in each attached tab, by the session of the tab. */
  private pageSessions = new Map<string, string>();

  constructor(
    private folder: string,
    private extension: string,
    private problems: Problems,
  ) {
    // Outside developer mode, an unpacked extension that reloads is turned off.
    const preferences = { extensions: { ui: { developer_mode: true } } };
    mkdirSync(path.join(folder, 'Default'));
    writeFileSync(path.join(folder, 'Default/Preferences'), JSON.stringify(preferences));
  }

  /** With an address, opens that; without, restores the last session. */
  async start(address = '--restore-last-session') {
    const hear = (event) => this.hear(event);
    const started = await startBareChromium(this.folder, this.extension, [...FLAGS, address], hear);
    ({ process: this.process, call: this.call } = started);
    this.frontSession = undefined;
    this.origin = (await this.findTarget('/background.js')).url.replace('/background.js', '');
    await this.openBackstage();
  }

  async quit() {
    const exited = once(this.process, 'exit');
    void this.call('Browser.close');
    await exited;
  }

  /** For the end of a walk, when the browser may be in no state to answer. */
  async kill() {
    if (!this.process || this.process.exitCode !== null || this.process.signalCode) return;
    const exited = once(this.process, 'exit');
    this.process.kill('SIGKILL');
    await exited;
  }

  tabs() {
    return this.backstage.evaluate(() => chrome.tabs.query({}));
  }

  /** Calls a function of `chrome.tabs` on one tab. */
  onTab(index: number, method: 'update' | 'duplicate' | 'discard' | 'remove', ...args: unknown[]) {
    return this.backstage.evaluate(
      async ({ index, method, args }) => {
        const [{ id }] = await chrome.tabs.query({ index });
        return chrome.tabs[method](id, ...args);
      },
      { index, method, args },
    );
  }

  async show(index: number) {
    await this.letGo();
    await this.onTab(index, 'update', { active: true });
    const { tab, page } = await this.attachToTab(index);
    [this.frontSession, this.front] = [tab, page];
    // A new tab leaves the focus in the address bar, where a person's click or Escape takes it from.
    await Promise.all([page.send('Runtime.enable'), page.send('Page.bringToFront')]);
  }

  /** Opens a tab at the end of the strip, and shows it. */
  async openTab(url = 'chrome://newtab/') {
    const { index } = await this.backstage.evaluate((url) => chrome.tabs.create({ url }), url);
    await this.show(index);
  }

  /** Runs `load`, and keeps a script of the new page from arriving until the result is called. */
  async holdBack(script: string, load: () => Promise<void>) {
    const { front } = this;
    this.isHolding = false;
    // Back would take it from the memory that the extension's tabs share, with no request to hold.
    await front.send('Network.enable');
    await front.send('Network.setCacheDisabled', { cacheDisabled: true });
    await front.send('Fetch.enable', { patterns: [{ urlPattern: `*/${script}` }] });
    await load();
    await until(`the request for ${script}`, async () => this.isHolding);
    return async () => {
      await front.send('Fetch.disable');
      await front.send('Network.disable');
    };
  }

  async freeze(index: number) {
    const { tab, page } = await this.attachToTab(index);
    await page.send('Page.setWebLifecycleState', { state: 'frozen' });
    await this.call('Target.detachFromTarget', { sessionId: tab });
    await until('the tab to freeze', async () => (await this.tabs())[index].frozen);
  }

  /** Presses the toolbar button. */
  async openPopup() {
    const { targetId } = await this.findTab(({ tabActive }) => tabActive);
    await this.call('Extensions.triggerAction', { id: new URL(this.origin).host, targetId });
    const target = await this.findTarget('/popup.html');
    const popup = new View(this.call, await this.attach(target.targetId));
    await popup.send('Runtime.enable');
    const close = async () => {
      await this.call('Target.closeTarget', { targetId: target.targetId });
      await until('the popup to close', async () => !(await this.target('/popup.html')));
    };
    return { popup, close };
  }

  async stopWorker() {
    await this.backstage.send('ServiceWorker.enable');
    await this.backstage.send('ServiceWorker.stopAllWorkers');
    await this.backstage.send('ServiceWorker.disable');
  }

  /** The message has no handler, so none of the extension's code can hold it up. */
  reachesWorker() {
    return this.front.evaluate(() =>
      Promise.race([
        chrome.runtime.sendMessage({}).then(() => true),
        new Promise((resolve) => setTimeout(resolve, 5000, false)),
      ]),
    );
  }

  /** What could be holding the worker up, for the report of a failure. */
  async describeWorker() {
    const isRunning = Boolean(await this.target('/background.js'));
    const state = await this.backstage.evaluate(async () => {
      const answered = chrome.runtime
        .sendMessage({ name: 'sync.tabOpened' })
        .then(() => 'yes', String);
      const silent = new Promise((resolve) => setTimeout(resolve, 5000, 'no'));
      return {
        locks: await navigator.locks.query(),
        answers: await Promise.race([answered, silent]),
      };
    });
    return `The worker: ${JSON.stringify({ isRunning, ...state })}`;
  }

  async reloadExtension() {
    await this.letGo();
    // A new worker is the sign that the reload is over, so the old one must be there to tell it from.
    await this.backstage.send('ServiceWorker.enable');
    await this.backstage.send('ServiceWorker.startWorker', { scopeURL: `${this.origin}/` });
    await this.backstage.send('ServiceWorker.disable');
    const old = await this.findTarget('/background.js');
    const backstage = await this.findTarget('/manifest.json');
    await this.backstage.evaluate(() => void setTimeout(() => chrome.runtime.reload()));
    await until('the extension to reload', async () => {
      const worker = await this.target('/background.js');
      return worker && worker.targetId !== old.targetId;
    });
    await this.call('Target.closeTarget', { targetId: backstage.targetId });
    await this.openBackstage();
  }

  private hear({ method, params, sessionId }) {
    if (method === 'Target.attachedToTarget' && params.targetInfo.type === 'page') {
      this.pageSessions.set(sessionId, params.sessionId);
    } else if (method === 'Fetch.requestPaused') {
      this.isHolding = true;
    } else if (method === 'Runtime.exceptionThrown') {
      // Those that a tab threw while hidden arrive when it is next in front.
      const { exception, text } = params.exceptionDetails;
      this.problems.add(`Page error: ${exception?.description ?? text}`);
    }
  }

  private async openBackstage() {
    const url = `${this.origin}/manifest.json`;
    const options = { url, hidden: true, background: true };
    const { targetId } = await this.call('Target.createTarget', options);
    this.backstage = new View(this.call, await this.attach(targetId));
    await until('the window', async () => (await this.tabs()).length > 0);
  }

  /** Detaches from the tab in front. It is no fault if that has closed, and taken the session along. */
  private async letGo() {
    const sessionId = this.frontSession;
    this.frontSession = undefined;
    if (!sessionId) return;
    await this.call('Target.detachFromTarget', { sessionId }).catch((error) => {
      if (!/No session/.test(error.message)) throw error;
    });
  }

  private async attachToTab(index: number) {
    const { targetId } = await this.findTab(({ tabStripIndex }) => tabStripIndex === index);
    const tab = await this.attach(targetId);
    const options = { autoAttach: true, flatten: true, waitForDebuggerOnStart: false };
    await this.call('Target.setAutoAttach', options, tab);
    const page = await until('the page in the tab', async () => this.pageSessions.get(tab));
    return { tab, page: new View(this.call, page) };
  }

  private async attach(targetId: string): Promise<string> {
    return (await this.call('Target.attachToTarget', { targetId, flatten: true })).sessionId;
  }

  private findTab(fits: (place) => boolean) {
    return until('a tab', async () => {
      const { targetInfos } = await this.call('Target.getTargets', { filter: [{ type: 'tab' }] });
      return targetInfos.find(({ embedderData }) => embedderData && fits(embedderData));
    });
  }

  private async target(file: string) {
    const { targetInfos } = await this.call('Target.getTargets');
    return targetInfos.find(({ url }) => url.startsWith('chrome-extension:') && url.endsWith(file));
  }

  private findTarget(file: string) {
    return until(file, () => this.target(file));
  }
}
