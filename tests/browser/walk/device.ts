import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import type { Browser } from './driver/browser';
import { pause, pointAt, readScreen, readStored } from './driver/in-page';
import { until } from './driver/until';
import { titleOf, type Notes } from './model/notes';
import { SITE, Tab } from './model/tab';
import { describe, Sheet, type Stroke } from './model/typing';
import { endOf, plainWords } from './model/words';

/** A browser beside the model of it. Each action here is done to both, and told in the story. */
export class Device {
  /** In the order of the strip. The first stays on a site, so that the window never closes. */
  tabs = [new Tab(SITE)];
  tab = this.tabs[0];
  /** Keys that a tab had no time to store wait for the next notebook to come into view. */
  private mayHaveKeysWaiting = false;
  private lastClicked?: string;

  constructor(
    readonly name: string,
    readonly browser: Browser,
    readonly notes: Notes,
    private story: { tell(words: string): void },
  ) {}

  get view() {
    return this.browser.front;
  }

  get index() {
    return this.tabs.indexOf(this.tab);
  }

  /** The tabs that steps may use. */
  get ownTabs() {
    return this.tabs.slice(1);
  }

  /** The open note, with the caret where it was left. */
  get sheet() {
    const text = this.notes.live.get(this.tab.shows);
    return new Sheet(text, endOf(this.tab.caretAfter, text));
  }

  get knowsCaret() {
    return plainWords(this.notes.live.get(this.tab.shows) ?? '').includes(this.tab.caretAfter);
  }

  tell(words: string) {
    this.story.tell(`${this.name}, tab ${this.index}: ${words}`);
  }

  async show(tab: Tab) {
    if (tab === this.tab) return;
    this.tab = tab;
    this.tell('comes to the front');
    await this.browser.show(this.index);
  }

  async openTab(url?: string) {
    this.tabs.push((this.tab = new Tab()));
    this.tell('is opened');
    await this.browser.openTab(url);
  }

  async closeTab(tab = this.tab) {
    const { browser, tabs } = this;
    this.tell(tab === this.tab ? 'is closed' : `close tab ${tabs.indexOf(tab)}`);
    await browser.onTab(tabs.indexOf(tab), 'remove');
    tabs.splice(tabs.indexOf(tab), 1);
    await until('the tab to close', async () => (await browser.tabs()).length === tabs.length);
    if (tab === this.tab) await this.show(tabs.at(-1));
  }

  /** Has a loaded notebook in front, with no word of whether it is up to date. */
  async toNotebook() {
    if (this.tab.isAway) {
      const tab = this.tabs.findLast(({ isAway }) => !isAway);
      await (tab ? this.show(tab) : this.openTab());
    }
    return until('the editor', () => this.view.evaluate(readScreen));
  }

  /** Ends with that note in view and up to date, and the focus in it. */
  async open(title: string) {
    const { isWriting } = await this.toNotebook();
    if (this.tab.shows !== title || !this.tab.isNamed || !isWriting) {
      await this.expectScreen('the list', ({ titles }) => this.checkTitles(titles));
      this.tell(`click ${title} in the list`);
      await this.view.click('option', new RegExp(`^${title}\\b`));
      this.tab.go(title);
    }
    await this.expectWriting();
  }

  async clickAfter(word: string) {
    // A second click on one spot would be a double click, and select the word.
    if (word === this.lastClicked) await this.view.evaluate(pause, 450);
    this.tell(`click after "${word}"`);
    const offset = endOf(word, this.notes.live.get(this.tab.shows));
    await this.view.clickAt(
      await until(`a sight of ${word}`, () => this.view.evaluate(pointAt, offset)),
    );
    this.tab.caretAfter = this.lastClicked = word;
    const { caret } = await this.view.evaluate(readScreen);
    strictEqual(caret, offset, `The click put the caret at ${caret}, not at ${offset}.`);
  }

  /** Gives the strokes to the open note. */
  async write(strokes: Stroke[], sheet = this.sheet) {
    this.tell(describe(strokes));
    this.wrote(sheet.apply(...strokes));
    await this.view.strike(...strokes);
  }

  /** Tells the model what the open note has become. */
  wrote({ text, caret }: Sheet) {
    this.notes.write(this.tab.shows, text);
    this.tab.caretAfter = text.slice(caret - 6, caret);
    this.mayHaveKeysWaiting = true;
  }

  expectScreen(what: string, check: (screen: ReturnType<typeof readScreen>) => void) {
    return until(`${what} on the ${this.name}`, async () => {
      const screen = await this.view.evaluate(readScreen);
      ok(screen, 'There is no editor.');
      check(screen);
      return true;
    });
  }

  expectWriting() {
    return this.expectScreen(`the caret in ${this.tab.shows}`, ({ text, isWriting }) => {
      this.checkText(text);
      ok(isWriting, 'The editor does not have the focus.');
    });
  }

  /** The oracle: the screen, and every stored note, are exactly as the model has them. */
  async check() {
    if (!this.tab.isAway) {
      await this.expectScreen('the right screen', ({ text, titles, status, alerts }) => {
        const isDeleted = text !== '' && !this.notes.live.has(titleOf(text));
        deepStrictEqual(
          alerts.map((it) => it.replace(/.*was deleted.*/s, 'deleted')),
          isDeleted ? ['deleted'] : [],
        );
        this.checkText(text);
        this.checkTitles(titles);
        strictEqual(status, 'Saved');
      });
      this.mayHaveKeysWaiting = false;
    }
    if (this.mayHaveKeysWaiting) return;
    await until(`the right notes in the ${this.name}'s database`, async () => {
      const stored = await this.browser.backstage.evaluate(readStored);
      deepStrictEqual(stored, [...this.notes.live.values()].sort());
      return true;
    });
  }

  private checkTitles(titles: string[]) {
    deepStrictEqual(titles, this.notes.titles.sort());
  }

  private checkText(text: string) {
    const title = this.tab.shows ?? titleOf(text);
    if (this.tab.shows || this.notes.live.has(title)) strictEqual(text, this.notes.live.get(title));
    // What is left is a blank page, or a note that stays on screen after its deletion elsewhere.
    else ok(text === '' || this.notes.everWritten.has(text), `Nobody wrote this: ${text}`);
  }
}
