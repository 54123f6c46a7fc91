import type { Editor, Position } from 'codemirror';
import type { Splice } from '../../notes/splice';
import { getTop, select, settleAtTop } from './place';

/** The parts of CodeMirror 5 that keep an input method's composition alive. */
interface Internals {
  curOp: { typing: boolean };
  display: { input: { composing: { start: Position } | null } };
}

/** Where an offset ends up. Text put exactly at it goes after it, unless `pushed`. */
function mapOffset(offset: number, splices: readonly Splice[], pushed = false): number {
  for (const { at, remove, insert } of splices) {
    if (offset < at || (offset === at && (!pushed || remove > 0))) continue;
    offset =
      offset >= at + remove
        ? offset + insert.length - remove
        : Math.min(offset, at + insert.length);
  }
  return offset;
}

function replace(cm: Editor, { at, remove, insert }: Splice, undoable: boolean): void {
  const [from, to] = [cm.posFromIndex(at), cm.posFromIndex(at + remove)];
  if (undoable) return cm.replaceRange(insert, from, to, 'outside');
  // A change made in a linked document stays out of this one's undo history.
  const doc = cm.getDoc();
  const twin = doc.linkedDoc({ sharedHist: false, from: from.line, to: to.line + 1 });
  twin.replaceRange(insert, from, to);
  doc.unlinkDoc(twin);
}

/** Applies changes that were not typed here. The caret, selection and view stay on their text. */
export function applyOutsideEdits(cm: Editor, splices: readonly Splice[], undoable: boolean): void {
  const offsetOf = (position: Position) => cm.indexFromPos(position);
  const [anchor, head] = [offsetOf(cm.getCursor('anchor')), offsetOf(cm.getCursor('head'))];
  const top = getTop(cm);
  const topOffset = offsetOf({ line: top.line, ch: 0 });
  const internals = cm as Editor & Internals;
  const { composing } = internals.display.input;
  const composingFrom = composing ? offsetOf(composing.start) : 0;

  cm.operation(() => {
    for (const splice of splices) replace(cm, splice, undoable);
    select(cm, mapOffset(anchor, splices, anchor < head), mapOffset(head, splices, head < anchor));
    if (!composing) return;
    // Otherwise CodeMirror empties its text field, and the half-composed letters stay behind.
    internals.curOp.typing = true;
    composing.start = cm.posFromIndex(mapOffset(composingFrom, splices));
  });
  const line = top.line > 0 ? cm.posFromIndex(mapOffset(topOffset, splices, true)).line : 0;
  settleAtTop(cm, { line, shift: top.shift });
}
