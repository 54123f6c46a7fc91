import type { Editor, Position } from 'codemirror';
import type { Splice } from '../../notes/splice';
import { compositionStart, continueComposition } from '../codemirror-internals';
import { getTop, select, settleAtTop } from './place';

type Pushes = (insert: string) => boolean;
const always = () => true;
const never = () => false;
const isWholeLines = (insert: string) => insert.endsWith('\n');

/** Where an offset ends up. Text put exactly at it goes after it, unless that text `pushes` it. */
function mapOffset(offset: number, splices: readonly Splice[], pushes: Pushes = never): number {
  for (const { at, remove, insert } of splices) {
    if (offset < at || (offset === at && (remove > 0 || !pushes(insert)))) continue;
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
  // A caret at the start of a line stays with that line when others arrive above it.
  const atCaret = anchor === head && cm.getCursor().ch === 0 ? isWholeLines : never;
  const mapEnd = (end: number, other: number) =>
    mapOffset(end, splices, end < other ? always : atCaret);
  const top = getTop(cm);
  const topOffset = offsetOf({ line: top.line, ch: 0 });
  const composing = compositionStart(cm);
  const composingFrom = composing ? offsetOf(composing) : 0;

  cm.operation(() => {
    for (const splice of splices) applySplice(cm, splice, 'outside');
    select(cm, mapEnd(anchor, head), mapEnd(head, anchor));
    if (composing) continueComposition(cm, cm.posFromIndex(mapOffset(composingFrom, splices)));
  });
  const line = top.line > 0 ? cm.posFromIndex(mapOffset(topOffset, splices, always)).line : 0;
  settleAtTop(cm, { line, shift: top.shift });
}
