import { diffWordsWithSpace } from 'diff';
import type { Splice } from './splice';

export interface Difference {
  kind: 'same' | 'added' | 'removed';
  text: string;
}

/** Nothing, if the texts differ too much to compare in a moment. Never merge with this. */
export function wordDiff(before: string, after: string): Difference[] | undefined {
  return diffWordsWithSpace(before, after, { timeout: 200 })?.map(({ added, removed, value }) => ({
    kind: added ? 'added' : removed ? 'removed' : 'same',
    text: value,
  }));
}

/** Replaces only the words that differ, so that edits made elsewhere keep their place. */
export function wordSplices(before: string, after: string): Splice[] | undefined {
  let at = 0;
  return wordDiff(before, after)?.flatMap(({ kind, text }): Splice[] => {
    if (kind === 'removed') return [{ at, remove: text.length, insert: '' }];
    at += text.length;
    return kind === 'added' ? [{ at: at - text.length, remove: 0, insert: text }] : [];
  });
}
