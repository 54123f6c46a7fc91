export const INBOX = 'Inbox';

export const titleOf = (text: string) => text.split('\n')[0].replace('# ', '');

/** What one device should hold, by title. The walk never edits a title. */
export class Notes {
  live = new Map<string, string>();
  /** The notes that were deleted on this device, as they were then. */
  trash = new Map<string, string>();
  /** Every text that a note has had, on either device. */
  everWritten = new Set<string>();
  /** What has changed here since the last sync. */
  private changed = new Set<string>();
  private other: Notes;
  /** What the next sync should make of the notes that were changed on both devices. */
  private merged = new Map<string, string>();

  static pair() {
    const [one, other] = [new Notes(), new Notes()];
    one.other = other;
    Object.assign(other, { other: one, merged: one.merged, everWritten: one.everWritten });
    return [one, other];
  }

  get titles() {
    return [...this.live.keys()];
  }

  /** Whether a change here would have one obvious result after the next sync. */
  mayChange(title: string) {
    return !this.other.changed.has(title);
  }

  isInSync(title: string) {
    return this.mayChange(title) && !this.changed.has(title);
  }

  write(title: string, text: string) {
    this.live.set(title, text);
    this.everWritten.add(text);
    this.changed.add(title);
  }

  delete(title: string) {
    this.trash.set(title, this.live.get(title));
    this.live.delete(title);
    this.changed.add(title);
  }

  restore(title: string, text = this.trash.get(title)) {
    this.write(title, text);
    this.trash.delete(title);
  }

  /** Tasks follow each other, and anything else stands after a blank line. */
  addToInbox(words: string, asTask: boolean) {
    const text = this.live.get(INBOX) ?? `# ${INBOX}\n`;
    const gap = asTask && /\n- .*\n$/.test(text) ? '' : '\n';
    this.write(INBOX, `${text}${gap}${asTask ? '- [ ] ' : ''}${words}\n`);
  }

  expectMerge(title: string, text: string) {
    this.merged.set(title, text);
    this.everWritten.add(text);
  }

  sync() {
    for (const from of [this, this.other]) {
      for (const title of from.changed) {
        const text = this.merged.get(title) ?? from.live.get(title);
        if (text === undefined) from.other.live.delete(title);
        else {
          from.other.live.set(title, text);
          from.other.trash.delete(title);
        }
      }
      from.changed.clear();
    }
    this.merged.clear();
  }
}
