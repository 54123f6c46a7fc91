import { splicesBetween, type Splice } from '../../notes/splice';

/** A stretch of a note as a field showed it, which may be out of date. */
export interface Shown {
  text: string;
  from: number;
}

const CONTEXT = 40;

/**
 * Turns what was typed over `shown` into an edit of the note's real text. Where that text has
 * moved on, the typed words go in and nothing is removed: a stale copy never overwrites a note.
 */
export function earlyEdit(shown: Shown, typed: string, text: string): Splice | undefined {
  const [splice] = splicesBetween(shown.text, typed);
  if (!splice) return undefined;
  if (shown.text && text.startsWith(shown.text, shown.from)) {
    return { ...splice, at: splice.at + shown.from };
  }
  const { at, insert } = splice;
  if (!insert) return undefined;
  const before = shown.text.slice(Math.max(0, at - CONTEXT), at);
  const found = before ? text.indexOf(before) : -1;
  if (found >= 0) return { at: found + before.length, remove: 0, insert };
  const gap = /(?:^|\n)$/.test(text.slice(-1)) ? '' : '\n';
  return { at: text.length, remove: 0, insert: gap + insert };
}
