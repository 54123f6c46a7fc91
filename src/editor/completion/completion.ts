import type { Editor, Position } from 'codemirror';
import { isCode } from '../../notes/syntax/blocks';
import { maskCode } from '../../notes/syntax/prose';
import { blockAt } from '../drawing/markdown-mode';

export type Completer = (kind: 'link' | 'tag', typed: string) => Promise<string[]>;

/** A link or tag that is being typed. */
export interface Unfinished {
  kind: 'link' | 'tag';
  typed: string;
  /** Where `typed` starts. */
  from: Position;
}

const REACH = 200;
const LINK = /\[\[([^[\]|`]*)$/;
// A `#` alone at the start of a line is more likely to become a heading.
const TAG = /(?:\S\s+#|(?:^|\s)#(?=.))([\p{L}\p{N}\p{M}_/-]*)$/u;

export function unfinishedAtCaret(cm: Editor): Unfinished | undefined {
  const { line, ch } = cm.getCursor();
  const before = maskCode(cm.getLine(line).slice(Math.max(0, ch - REACH), ch));
  const link = LINK.exec(before);
  const typed = (link ?? TAG.exec(before))?.[1];
  if (typed === undefined || cm.somethingSelected() || isCode(blockAt(cm, line))) return undefined;
  return { kind: link ? 'link' : 'tag', typed, from: { line, ch: ch - typed.length } };
}

export function finish(cm: Editor, { kind, from }: Unfinished, choice: string): void {
  const { line, ch } = cm.getCursor();
  const after = cm.getLine(line).slice(ch, ch + REACH);
  // In a link that is already closed, the rest of the old title goes and an alias stays.
  const old = (kind === 'link' ? /^[^[\]|]*(?:\]\]|\|)/ : /^[\p{L}\p{N}\p{M}_/-]* ?/u).exec(after);
  const closing = kind === 'tag' ? ' ' : old?.[0].endsWith('|') ? '|' : ']]';
  cm.replaceRange(choice + closing, from, { line, ch: ch + (old?.[0].length ?? 0) }, 'complete');
}
