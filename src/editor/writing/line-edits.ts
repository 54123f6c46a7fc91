import type { Editor, Position } from 'codemirror';
import type { Splice } from '../../notes/splice';

/** A splice whose `at` counts from the start of `line`, as that line was before any of them. */
export interface LineEdit extends Splice {
  line: number;
}

/** Past this many, edits are made as one: each costs a copy of the note. */
export const MOST_SEPARATE_EDITS = 500;

const startOf = ({ line, at }: LineEdit): Position => ({ line, ch: at });
const endOf = ({ line, at, remove }: LineEdit): Position => ({ line, ch: at + remove });

/** The edits, which are in order, as one. */
function joinEdits(cm: Editor, edits: LineEdit[]): string {
  return edits
    .map((edit, index) => {
      const previous = edits[index - 1];
      return (previous ? cm.getRange(endOf(previous), startOf(edit)) : '') + edit.insert;
    })
    .join('');
}

/** Where a position ends up. Text put exactly at it goes before it. */
export function shifted({ line, ch }: Position, edits: LineEdit[]): Position {
  let shift = 0;
  for (const edit of edits) {
    if (edit.line !== line || edit.at > ch) continue;
    shift += edit.insert.length - Math.min(edit.remove, ch - edit.at);
  }
  return { line, ch: ch + shift };
}

/**
 * Makes edits that add no line break, as one step of undo. They should touch only the marks, so
 * that the text between them keeps its labels for a merge without having to be compared.
 */
export function editLines(cm: Editor, edits: LineEdit[]): void {
  edits.sort((a, b) => a.line - b.line || a.at - b.at);
  const [first, last] = [edits[0], edits.at(-1)];
  if (!first || !last) return;
  const anchor = shifted(cm.getCursor('anchor'), edits);
  const head = shifted(cm.getCursor('head'), edits);
  cm.operation(() => {
    if (edits.length > MOST_SEPARATE_EDITS) {
      cm.replaceRange(joinEdits(cm, edits), startOf(first), endOf(last), 'command');
    } else {
      for (const edit of edits.toReversed()) {
        cm.replaceRange(edit.insert, startOf(edit), endOf(edit), 'command');
      }
    }
    cm.setSelection(anchor, head, { scroll: false });
  });
}

/** The lines that the selection touches; one that it only reaches the start of is left out. */
export function selectedLines(cm: Editor): number[] {
  const [from, to] = [cm.getCursor('from'), cm.getCursor('to')];
  const last = to.ch === 0 && to.line > from.line ? to.line - 1 : to.line;
  return Array.from({ length: last - from.line + 1 }, (_, index) => from.line + index);
}
