export const SITE = 'a site';

/**
 * What the person knows of a tab. Which note a fresh tab opens, or the one that follows a deleted
 * note, is the product's choice: there the model holds `undefined`, and any whole note will do.
 */
export class Tab {
  /** The title of the note that it shows, or `SITE`. */
  shows?: string;
  /** The word at whose end the caret was left. */
  caretAfter?: string;
  /** As much of its history as is certain. */
  private entries: (string | undefined)[];
  private index = 0;

  constructor(start?: string) {
    this.entries = [start];
    this.load();
  }

  get isAway() {
    return this.shows === SITE;
  }

  /** Whether its address names the note that it shows, so that loading it again shows the same. */
  get isNamed() {
    return this.shows !== undefined && this.shows === this.entries[this.index];
  }

  /** Goes to a note, or to the site. */
  go(to: string) {
    if (to === this.shows && this.isNamed) return;
    if (to === SITE || this.isNamed) this.entries.splice(++this.index, Infinity, to);
    else [this.entries, this.index] = [[to], 0];
    this.load();
  }

  canTravel(by: number) {
    const to = this.index + by;
    if (to < 0 || to >= this.entries.length) return false;
    return this.isAway || this.entries[to] === SITE || (this.isNamed && Boolean(this.entries[to]));
  }

  travel(by: number) {
    this.index += by;
    this.load();
  }

  /** The page starts afresh from its address. */
  load() {
    this.shows = this.entries[this.index];
    this.caretAfter = undefined;
  }

  /** A note was deleted. */
  forget(title: string) {
    this.entries = this.entries.map((entry) => (entry === title ? undefined : entry));
    if (this.shows === title) this.shows = this.caretAfter = undefined;
  }

  /** The product moved to a note of its own choice, which may have added an entry. */
  loseTrack() {
    [this.entries, this.index] = [[undefined], 0];
    this.load();
  }

  duplicate() {
    const copy = Object.assign(new Tab(), { entries: [...this.entries], index: this.index });
    copy.load();
    return copy;
  }
}
