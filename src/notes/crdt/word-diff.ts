import { diffLines, diffWordsWithSpace } from 'diff';
import type { Splice } from '../splice';

export interface Difference {
  kind: 'same' | 'added' | 'removed';
  text: string;
}

const PATIENCE = { timeout: 200 };

/** By words; or where that takes too long, by lines; or at worst as one text for the other. */
export function wordDiff(before: string, after: string): Difference[] {
  const changes = diffWordsWithSpace(before, after, PATIENCE) ?? diffLines(before, after, PATIENCE);
  return (
    changes?.map(({ added, removed, value }) => ({
      kind: added ? 'added' : removed ? 'removed' : 'same',
      text: value,
    })) ?? [
      { kind: 'removed', text: before },
      { kind: 'added', text: after },
    ]
  );
}

/** Replaces only the words that differ, so that edits made elsewhere keep their place. */
export function wordSplices(before: string, after: string): Splice[] {
  let at = 0;
  return wordDiff(before, after).flatMap(({ kind, text }): Splice[] => {
    if (kind === 'removed') return [{ at, remove: text.length, insert: '' }];
    at += text.length;
    return kind === 'added' ? [{ at: at - text.length, remove: 0, insert: text }] : [];
  });
}
