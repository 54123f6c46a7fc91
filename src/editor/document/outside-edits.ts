import type { Editor, Position } from 'codemirror';
import type { Splice } from '../../notes/splice';
import { compositionStart, continueComposition } from '../codemirror-internals';
import { getTop, select, settleAtTop } from './place';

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

export function applySplice(cm: Editor, { at, remove, insert }: Splice, origin: string): void {
  cm.replaceRange(insert, cm.posFromIndex(at), cm.posFromIndex(at + remove), origin);
}

/** Applies changes that were not typed here. The caret, selection and view stay on their text. */
export function applyOutsideEdits(cm: Editor, splices: readonly Splice[]): void {
  const offsetOf = (position: Position) => cm.indexFromPos(position);
  const [anchor, head] = [offsetOf(cm.getCursor('anchor')), offsetOf(cm.getCursor('head'))];
  const top = getTop(cm);
  const topOffset = offsetOf({ line: top.line, ch: 0 });
  const composing = compositionStart(cm);
  const composingFrom = composing ? offsetOf(composing) : 0;

  cm.operation(() => {
    for (const splice of splices) applySplice(cm, splice, 'outside');
    select(cm, mapOffset(anchor, splices, anchor < head), mapOffset(head, splices, head < anchor));
    if (composing) continueComposition(cm, cm.posFromIndex(mapOffset(composingFrom, splices)));
  });
  const line = top.line > 0 ? cm.posFromIndex(mapOffset(topOffset, splices, true)).line : 0;
  settleAtTop(cm, { line, shift: top.shift });
}
