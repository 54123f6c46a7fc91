import type { Browser } from './browser';

type Area = Record<string, unknown>;

const same = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/**
 * Stands in for the browser's sync service, which without an account only works between browsers
 * that take turns to run. It carries changed keys from one real `storage.sync` to the other.
 */
export class SyncService {
  private agreed: Area = {};

  /** Returns the browsers that received something. */
  async exchange(browsers: Browser[]) {
    const areas: Area[] = await Promise.all(
      browsers.map(({ backstage }) => backstage.evaluate(() => chrome.storage.sync.get(null))),
    );
    const keys = Object.keys(Object.assign({}, this.agreed, ...areas));
    for (const key of keys) {
      const changed = areas.map((area) => area[key]).filter((it) => !same(it, this.agreed[key]));
      // As in Chromium, the first writer wins, and a write beats a removal.
      if (changed.length > 0) this.agreed[key] = changed.find((it) => it !== undefined);
    }

    const receivers: Browser[] = [];
    for (const [index, browser] of browsers.entries()) {
      const news = keys.filter((key) => !same(areas[index][key], this.agreed[key]));
      if (news.length === 0) continue;
      receivers.push(browser);
      await browser.backstage.evaluate(
        async ({ gone, items }) => {
          if (gone.length > 0) await chrome.storage.sync.remove(gone);
          await chrome.storage.sync.set(items);
        },
        {
          gone: news.filter((key) => this.agreed[key] === undefined),
          items: Object.fromEntries(news.map((key) => [key, this.agreed[key]])),
        },
      );
    }
    return receivers;
  }
}
