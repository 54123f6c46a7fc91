import type { Editor, EditorChange, MarkerRange, Position, TextMarker } from 'codemirror';
import { inKnownLanguage, isMisspelt } from '../../notes/spelling/language';
import { wordsToCheck, type Word } from '../../notes/spelling/words';
import { linesInView } from '../drawing/lines-in-view';
import { blockAt, STYLED_LENGTH } from '../drawing/markdown-mode';
import type { Speller } from './speller';

export const MISSPELT = 'cm-misspelt';

export interface PlacedWord extends Word {
  line: number;
}

const keyOf = (line: number, from: number, to: number) => `${line}:${from}:${to}`;

/**
 * Marks the misspelt words in view. Marks, unlike an overlay, can change without a redraw of every
 * line, and cost a key nothing.
 */
export class Underlines {
  private readonly marks = new Set<TextMarker<MarkerRange>>();
  /** Where the writer's last key left the caret. The word there may not be finished. */
  private typedTo: Position | undefined;
  private isStopped = false;

  constructor(
    private readonly cm: Editor,
    private readonly speller: Speller,
  ) {
    // It is a key that starts the checking.
    this.typedTo = cm.getCursor();
  }

  /** Brings the marks up to date, and returns their words. */
  async update(): Promise<PlacedWord[]> {
    const { speller } = this;
    await speller.learn(this.wordsInView().flatMap((words) => words.map(({ text }) => text)));
    // Read again, as the text may have changed meanwhile.
    const lines = this.wordsInView().map((words) => words.filter((it) => !this.isBeingTyped(it)));
    const isKnown = inKnownLanguage(
      lines.map((words) => words.flatMap(({ text }) => speller.verdictOn(text) ?? [])),
    );
    const checked = this.isStopped ? [] : lines.filter((_, at) => isKnown[at]).flat();
    const wrong = checked.filter(({ text }) => isMisspelt(speller.verdictOn(text)));
    this.draw(wrong);
    return wrong;
  }

  /** The misspelt word at the caret, underlined or not, else the nearest before it or after it. */
  async nearCaret(): Promise<PlacedWord | undefined> {
    this.typedTo = undefined;
    const wrong = await this.update();
    const { line, ch } = this.cm.getCursor();
    const own = this.wordsInView()
      .flat()
      .find((it) => it.line === line && it.from <= ch && ch <= it.to);
    if (own && isMisspelt(this.speller.verdictOn(own.text))) return own;
    return wrong.findLast((it) => it.line < line || (it.line === line && it.from < ch)) ?? wrong[0];
  }

  /** A word that is being changed loses its line at once. */
  noteChange({ from, origin }: EditorChange): void {
    if (origin !== '+input' && origin !== '+delete' && origin !== '*compose') return;
    this.typedTo = this.cm.getCursor();
    if (this.marks.size === 0) return;
    for (const mark of this.cm.findMarksAt(from) as TextMarker<MarkerRange>[]) {
      const range = this.marks.has(mark) ? mark.find() : undefined;
      const isAfterWord =
        range?.to.ch === from.ch && !/^[\p{L}'’]/u.test(this.cm.getLine(from.line).slice(from.ch));
      if (!range || (isAfterWord && origin !== '+delete')) continue;
      mark.clear();
      this.marks.delete(mark);
    }
  }

  /** The underlined word at a position, if there is one. */
  at(position: Position): PlacedWord | undefined {
    const marks = this.cm.findMarksAt(position) as TextMarker<MarkerRange>[];
    const range = marks.find((mark) => this.marks.has(mark))?.find();
    if (!range) return undefined;
    const { from, to } = range;
    return { line: from.line, from: from.ch, to: to.ch, text: this.cm.getRange(from, to) };
  }

  clear(): void {
    this.typedTo = undefined;
    this.draw([]);
  }

  stop(): void {
    this.isStopped = true;
    this.clear();
  }

  private isBeingTyped({ line, from, to }: PlacedWord): boolean {
    const { typedTo, cm } = this;
    const caret = cm.getCursor();
    if (typedTo?.line !== line || caret.line !== line || caret.ch !== typedTo.ch) return false;
    // "doesn" is not a word, but "doesn’" is on its way to one.
    const end = /['’]/.test(cm.getLine(line).charAt(to)) ? to + 1 : to;
    return from < caret.ch && caret.ch <= end;
  }

  private wordsInView(): PlacedWord[][] {
    const { cm } = this;
    return linesInView(cm).map((line) => {
      const text = cm.getLine(line);
      const end =
        text.length > STYLED_LENGTH ? text.lastIndexOf(' ', STYLED_LENGTH) + 1 : undefined;
      const words = wordsToCheck(text.slice(0, end), blockAt(cm, line));
      return words.map((word) => ({ ...word, line }));
    });
  }

  private draw(words: PlacedWord[]): void {
    const { cm } = this;
    const missing = new Map(words.map((it) => [keyOf(it.line, it.from, it.to), it]));
    const stale = [...this.marks].filter((mark) => {
      const range = mark.find();
      return !range || !missing.delete(keyOf(range.from.line, range.from.ch, range.to.ch));
    });
    if (stale.length + missing.size === 0) return;
    cm.operation(() => {
      for (const mark of stale) {
        mark.clear();
        this.marks.delete(mark);
      }
      for (const { line, from, to } of missing.values()) {
        this.marks.add(cm.markText({ line, ch: from }, { line, ch: to }, { className: MISSPELT }));
      }
    });
  }
}
