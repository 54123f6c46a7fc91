import CodeMirror, { type Editor } from 'codemirror';
import { createApp } from 'vue';
import { linesCountingOn, nextPrefix, renumber } from '../writing/list-items';
import { itemAt } from '../writing/outline';
import FoldHandle from './FoldHandle.vue';
import { Folds } from './folds';

/** Enter at the end of a folded item starts the next item, and leaves the children where they are. */
function newItemAfterFold(cm: Editor, folds: Folds): void | typeof CodeMirror.Pass {
  const { line, ch } = cm.getCursor();
  const last = folds.endOf(line);
  const isAtEnd = last && ch === cm.getLine(line).length && !cm.somethingSelected();
  const item = isAtEnd && !cm.isReadOnly() && itemAt(cm, line);
  if (!item || item.blank) return CodeMirror.Pass;
  const counted = linesCountingOn(cm, item).map((below) => below + 1);
  const foldAgain = folds.lift({ first: line, last });
  cm.setCursor({ line: last, ch: cm.getLine(last).length });
  cm.replaceSelection(`\n${nextPrefix(item)}`, 'end', '+input');
  renumber(cm, counted);
  foldAgain((same) => same);
}

export function attachFolding(cm: Editor, signal: AbortSignal): Folds {
  const folds = new Folds(cm);
  cm.addKeyMap({ Enter: () => newItemAfterFold(cm, folds) });
  const handle = createApp(FoldHandle, { cm, folds });
  handle.mount(cm.getWrapperElement().appendChild(document.createElement('div')));
  signal.addEventListener('abort', () => handle.unmount());
  return folds;
}
