import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { startBareChromium } from '../../browser/harness/bare-chromium';
import { Tab, type Call } from './tab';

/** Chromium with nothing attached until a measure asks, which would pad the floor. */
export class BareBrowser {
  call!: Call;
  origin = '';
  private process!: ChildProcess;
  private blank!: Tab;

  async start(profile: string, extension: string) {
    const args = ['--window-size=1280,940', 'about:blank'];
    ({ process: this.process, call: this.call } = await startBareChromium(
      profile,
      extension,
      args,
    ));
    this.origin = (await this.findTarget(/\/background\.js$/)).url.replace('/background.js', '');
    this.blank = await Tab.attach(this.call, (await this.findTarget(/^about:blank$/)).targetId);
    return this;
  }

  async quit() {
    if (this.process.exitCode !== null) return;
    void this.call('Browser.close');
    await once(this.process, 'exit');
  }

  /** Opens a tab in front, and attaches to it after `leaveAloneMs`. */
  async open(url: string, leaveAloneMs = 0) {
    const { targetId } = await this.call('Target.createTarget', { url });
    await delay(leaveAloneMs);
    const tab = await Tab.attach(this.call, targetId);
    await tab.waitFor(() => location.href !== 'about:blank' && document.readyState === 'complete');
    return tab;
  }

  async newTab() {
    const tab = await this.open('chrome://newtab/');
    await tab.waitFor(() => performance.getEntriesByName('editor-ready').length > 0);
    return tab;
  }

  /** A document of the extension that runs none of its code. */
  emptyPage() {
    return this.open(`${this.origin}/manifest.json`);
  }

  async worker() {
    return Tab.attach(this.call, (await this.findTarget(/\/background\.js$/)).targetId);
  }

  async stopWorker() {
    await this.blank.send('ServiceWorker.enable');
    await this.blank.send('ServiceWorker.stopAllWorkers');
    await this.blank.send('ServiceWorker.disable');
  }

  /** Milliseconds of processor time that the browser's living processes have used. */
  async cpuTime(): Promise<number> {
    const { processInfo } = await this.call('SystemInfo.getProcessInfo');
    return 1000 * processInfo.reduce((sum: number, { cpuTime }) => sum + cpuTime, 0);
  }

  /** Waits until the browser is idle, so that its leftover work is not charged to the next case. */
  async settle() {
    await expect(async () => {
      const before = await this.cpuTime();
      await delay(300);
      expect(Math.abs((await this.cpuTime()) - before), 'an idle browser').toBeLessThan(35);
    }).toPass({ intervals: [0], timeout: 120_000 });
  }

  private async findTarget(url: RegExp) {
    const find = async () =>
      (await this.call('Target.getTargets')).targetInfos.find((it) => url.test(it.url));
    await expect.poll(find, { intervals: [25], message: `a target at ${url}` }).toBeDefined();
    return find();
  }
}
