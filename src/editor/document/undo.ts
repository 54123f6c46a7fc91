import type { Editor, Position } from 'codemirror';
import { applySplices, splicesBetween, type Splice } from '../../notes/splice';
import { replaceUndo } from '../codemirror-internals';
import { MOST_SEPARATE_EDITS } from '../writing/line-edits';
import { applySplice } from './outside-edits';
import type { Change } from './rebase';
import { UndoHistory, type Direction } from './undo-history';

/** In lines and columns, as finding an offset would cost each key a walk through the note. */
type Selection = { anchor: Position; head: Position }[];
export type History = UndoHistory<Selection>;

const plain = ({ line, ch }: Position): Position => ({ line, ch });
const selectionOf = (cm: Editor): Selection =>
  cm.listSelections().map(({ anchor, head }) => ({ anchor: plain(anchor), head: plain(head) }));

function splicesFor(cm: Editor, changes: Change[]): Splice[] {
  if (changes.length <= MOST_SEPARATE_EDITS) {
    return changes.map(({ at, removed, inserted }) => ({
      at,
      remove: removed.length,
      insert: inserted,
    }));
  }
  // The text is cut where the last change was, so changes that run up or down it copy nothing.
  const text = cm.getValue();
  let [above, below] = ['', text];
  for (const { at, removed, inserted } of changes) {
    const end = at + removed.length;
    if (at < above.length) {
      const rest = end > above.length ? below.slice(end - above.length) : above.slice(end) + below;
      [above, below] = [above.slice(0, at), inserted + rest];
    } else {
      const passed = below.slice(0, at - above.length);
      [above, below] = [above + passed + inserted, below.slice(end - above.length)];
    }
  }
  return splicesBetween(text, above + below);
}

/** Puts an `UndoHistory` in the place of CodeMirror's. One operation is at most one step. */
export class Undo {
  history: History = new UndoHistory();
  /** Whether the changes now being made are those of an undo or a redo. */
  isStepping = false;
  private open: { changes: Change[]; origin: string; before: Selection } | undefined;

  constructor(private readonly cm: Editor) {
    replaceUndo(cm, { undo: () => this.step('undo'), redo: () => this.step('redo') });
    cm.on('changes', () => {
      this.close();
      cm.clearHistory();
    });
  }

  /** Goes on with the history of another note, or with an empty one. */
  use(history: History = new UndoHistory()): void {
    this.close();
    this.history = history;
  }

  /** Call before the change is made. */
  record(change: Change, origin = ''): void {
    this.open ??= { changes: [], origin, before: selectionOf(this.cm) };
    this.open.changes.push(change);
  }

  /** Call before splices that were not made in the editor are applied to `text`. */
  recordOutside(text: string, splices: Splice[], isOwn: boolean): void {
    this.close();
    const changes = splices.map((splice): Change => {
      const { at, remove, insert } = splice;
      const removed = text.slice(at, at + remove);
      text = applySplices(text, [splice]);
      return { at, removed, inserted: insert };
    });
    if (isOwn) for (const change of changes) this.record(change);
    else this.history.addOthers(changes);
  }

  private close(): void {
    if (!this.open) return;
    const { changes, origin, before } = this.open;
    this.open = undefined;
    this.history.addOwn(changes, origin, before, selectionOf(this.cm));
  }

  private step(direction: Direction): void {
    const { cm } = this;
    this.close();
    const step = cm.isReadOnly() ? undefined : this.history.take(direction);
    const last = step?.changes.at(-1);
    if (!step || !last) return;
    cm.operation(() => {
      this.isStepping = true;
      try {
        for (const splice of splicesFor(cm, step.changes)) applySplice(cm, splice, direction);
      } finally {
        this.isStepping = false;
      }
      const changed = cm.posFromIndex(last.at + last.inserted.length);
      const selection = step.selection ?? [{ anchor: changed, head: changed }];
      cm.setSelections(selection, undefined, { scroll: false });
      cm.scrollIntoView(changed);
    });
  }
}
