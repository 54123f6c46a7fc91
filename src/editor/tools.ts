// What the editor can do beyond typing and formatting. It loads on demand: see on-demand.ts.
import type { Editor } from 'codemirror';
import type { Ref } from 'vue';
import { dayOf } from '../notes/days/day';
import { attachFolding } from './folding/attach-folding';
import { attachSpelling } from './spelling/attach-spelling';
import type { LexiconLoader } from './spelling/lexicon';
import { moveLines } from './writing/move-lines';
import { addColumn, pressInTable, removeColumn, yieldToTypedRows } from './writing/tables';

export interface Surroundings {
  notice(message: string): void;
  /** Keeps later keys waiting until the promise has settled. */
  loading(loaded: Promise<unknown>): void;
  /** Nothing while spelling is turned off. */
  lexicon(): LexiconLoader | undefined;
  /** Whether anything has been typed in this editor. */
  hasTyped: Ref<boolean>;
  signal: AbortSignal;
}

export function attachTools(cm: Editor, surroundings: Surroundings) {
  const { notice, signal } = surroundings;
  const folds = attachFolding(cm, signal);
  const suggest = attachSpelling(cm, surroundings);
  yieldToTypedRows(cm);

  /** An edit that cannot be made returns the reason. */
  const editing = (edit: () => string | void) => () => {
    const reason = cm.isReadOnly() ? undefined : edit();
    if (reason) notice(reason);
  };
  const commands = {
    suggest: editing(suggest),
    moveUp: editing(() => moveLines(cm, -1, folds)),
    moveDown: editing(() => moveLines(cm, 1, folds)),
    fold: () => folds.toggleAtCaret() || notice('There is no section or item to fold here.'),
    unfoldAll: () => folds.openAll(),
    date: editing(() => cm.replaceSelection(dayOf(new Date()), 'end', 'command')),
    columnAfter: editing(() => addColumn(cm, 'after')),
    columnBefore: editing(() => addColumn(cm, 'before')),
    removeColumn: editing(() => removeColumn(cm)),
  };
  return {
    commands,
    pressInTable: (key: string) => pressInTable(cm, key),
    unfoldAt: (offset: number) => folds.openOver(cm.posFromIndex(offset).line),
  };
}

export type Tools = ReturnType<typeof attachTools>;
