import type { Editor, Position } from 'codemirror';

export type Completer = (kind: 'link' | 'tag', typed: string) => Promise<string[]>;

/** A link or tag that is being typed. */
export interface Unfinished {
  kind: 'link' | 'tag';
  typed: string;
  /** Where `typed` starts. */
  from: Position;
}

export const REACH = 200;
const LINK = /\[\[((?:[^[\]|`]|\[[^[\]|`]*\])*(?:\[[^[\]|`]*)?)$/;
// A `#` alone at the start of a line is more likely to become a heading.
const TAG = /#(?<!^\s*#(?=$))([\p{L}\p{N}\p{M}_/-]*)$/u;

/** The rest of a title, in a link that is already closed. */
const REST_OF_TITLE = /^[^[\]|\\]+(?:\\?\|[^[\]|]*)?\]\]/;

export const textAfterCaret = (cm: Editor) => {
  const { line, ch } = cm.getCursor();
  return cm.getLine(line).slice(ch, ch + REACH);
};

export function unfinishedAtCaret(cm: Editor): Unfinished | undefined {
  const { line, ch } = cm.getCursor();
  const before = cm.getLine(line).slice(Math.max(0, ch - REACH), ch);
  const link = LINK.exec(before);
  const typed = (link ?? TAG.exec(before))?.[1];
  if (typed === undefined || cm.somethingSelected()) return undefined;
  // A title could only be completed there by removing its rest, and `#3` is a number, not a tag.
  if (link ? REST_OF_TITLE.test(textAfterCaret(cm)) : /^\d+$/.test(typed)) return undefined;
  return { kind: link ? 'link' : 'tag', typed, from: { line, ch: ch - typed.length } };
}

/** The same link or tag as it now stands, or nothing once the caret has left it. */
export function stillUnfinished(cm: Editor, { kind, from }: Unfinished): Unfinished | undefined {
  const now = unfinishedAtCaret(cm);
  const isSame = now?.kind === kind && now.from.line === from.line && now.from.ch === from.ch;
  return isSame ? now : undefined;
}
