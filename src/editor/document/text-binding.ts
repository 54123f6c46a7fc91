import CodeMirror, { type Doc, type Editor, type EditorChangeCancellable } from 'codemirror';
import { applySplices, splicesBetween, splitsPair, type Splice } from '../../notes/splice';
import { NOTE_LIMIT_BYTES, utf8Length } from '../../notes/text';
import { swapDoc } from '../codemirror-internals';
import { MARKDOWN_MODE } from '../drawing/markdown-mode';
import { applyOutsideEdits } from './outside-edits';
import { Undo, type History } from './undo';

export interface Patch {
  splices: Splice[];
  undoable: boolean;
}

interface Listener {
  edited(splices: Splice[], text: string): void;
  refused(): void;
}

/** How many notes keep their undo history after another is opened, and how long they may be. */
const KEPT_NOTES = 20;
const KEPT_CHARACTERS = 2_000_000;

/** Keeps a string and the editor's document equal, in both directions, without reading it whole. */
export class TextBinding {
  text = '';
  key: string | undefined;
  private splices: Splice[] = [];
  private fromOutside = false;
  /** The size of `text` in UTF-8; counted only once a note is near the limit. */
  private bytes: number | undefined;
  /** The start of the last line edited, from which the next edit is seldom far. */
  private known = { line: 0, offset: 0 };
  private readonly kept = new Map<string, { doc: Doc; text: string; history?: History }>();
  private readonly undo: Undo;

  constructor(
    private readonly cm: Editor,
    private readonly listener: Listener,
  ) {
    this.undo = new Undo(cm);
    // Only before a change do its positions still match the document.
    cm.on('beforeChange', (_cm, change) => this.fromOutside || this.record(change));
    cm.on('changes', () => {
      if (this.splices.length > 0) listener.edited(this.splices.splice(0), this.text);
    });
  }

  /** Shows another note. Follow it with `update`, as a document that was kept may be behind. */
  open(key: string, text: string): void {
    if (this.key !== undefined) {
      this.kept.set(this.key, {
        doc: this.cm.getDoc(),
        text: this.text,
        history: this.undo.history,
      });
    }
    const next = this.kept.get(key) ?? { doc: new CodeMirror.Doc(text, MARKDOWN_MODE), text };
    this.kept.delete(key);
    this.forgetOldest();
    this.key = key;
    this.adopt(next.text);
    this.undo.use(next.history);
    if (next.doc !== this.cm.getDoc()) swapDoc(this.cm, next.doc);
  }

  /** Brings the document to `text`, by the patch if that leads there. */
  update(text: string, patch?: Patch | null): void {
    if (text === this.text) return;
    const fits = patch && applySplices(this.text, patch.splices) === text;
    const splices = fits ? patch.splices : splicesBetween(this.text, text);
    // A patch that does not fit is only the last of several, and the others may not be the writer's.
    this.undo.recordOutside(this.text, splices, Boolean(fits && patch.undoable));
    this.adopt(text);
    this.fromOutside = true;
    try {
      applyOutsideEdits(this.cm, splices);
    } finally {
      this.fromOutside = false;
    }
  }

  /** Whether putting `insert` in place of `removed` keeps to the limit, or at least shrinks. */
  hasRoom(insert: string, removed: string): boolean {
    const length = this.text.length - removed.length + insert.length;
    if (length * 3 <= NOTE_LIMIT_BYTES) return true;
    if (length > NOTE_LIMIT_BYTES && insert.length > removed.length * 3) return false;
    const growth = utf8Length(insert) - utf8Length(removed);
    this.bytes ??= utf8Length(this.text);
    return growth <= 0 || this.bytes + growth <= NOTE_LIMIT_BYTES;
  }

  private adopt(text: string): void {
    this.text = text;
    this.bytes = undefined;
    this.known = { line: 0, offset: 0 };
  }

  private forgetOldest(): void {
    let characters = 0;
    for (const [index, [key, { text }]] of [...this.kept].reverse().entries()) {
      characters += text.length;
      if (index >= KEPT_NOTES || (index > 0 && characters > KEPT_CHARACTERS)) this.kept.delete(key);
    }
  }

  private startOf(line: number): number {
    const { known, cm } = this;
    while (known.line < line) known.offset += cm.getLine(known.line++).length + 1;
    while (known.line > line) known.offset -= cm.getLine(--known.line).length + 1;
    return known.offset;
  }

  private record(change: EditorChangeCancellable): void {
    const { cm } = this;
    let { from, to } = change;
    let insert = change.text.join('\n');
    // Undo and redo only bring back text that was here.
    const isNew = !this.undo.isStepping;
    if (isNew) {
      // Replacing one emoji by another arrives as a change of its second half only.
      if (splitsPair(cm.getLine(from.line), from.ch)) {
        from = { line: from.line, ch: from.ch - 1 };
        insert = cm.getLine(from.line)[from.ch] + insert;
      }
      if (splitsPair(cm.getLine(to.line), to.ch)) {
        insert += cm.getLine(to.line)[to.ch];
        to = { line: to.line, ch: to.ch + 1 };
      }
      insert = insert.toWellFormed();
    }
    const removed = cm.getRange(from, to);
    if (isNew && !this.hasRoom(insert, removed)) {
      change.cancel();
      return this.listener.refused();
    }
    change.update?.(from, to, insert.split('\n'));
    if (!insert && !removed) return;

    const splice = { at: this.startOf(from.line) + from.ch, remove: removed.length, insert };
    this.splices.push(splice);
    if (isNew) this.undo.record({ at: splice.at, removed, inserted: insert }, change.origin);
    this.text = applySplices(this.text, [splice]);
    if (this.bytes !== undefined) this.bytes += utf8Length(insert) - utf8Length(removed);
  }
}
