// A note's words as the preview shows them, without marks.
import { applyInOrder, type Splice } from '../splice';
import { entityCharacter, shownOfTag } from './inline/html';
import { readInline, type Definitions, type Span } from './inline/inline';
import { isAttachment } from './inline/wiki-link';
import { cellsOfRow, spansOf, type Passage } from './spans';

/** The `|300` or `|300x200` that ends an image's words is its size. */
const IMAGE_SIZE = /\\?\|\s*\d+(?:x\d+)?\s*$/;

function splicesOf(span: Span, text: string): Splice[] {
  const {
    from,
    to,
    marks: [left, right],
  } = span;
  const whole = (insert?: string) =>
    insert === undefined ? [] : [{ at: from, remove: to - from, insert }];
  if (span.kind === 'comment' || span.kind === 'callout') return whole('');
  if (span.kind === 'html') return whole(shownOfTag(span.name));
  if (span.kind === 'entity') return whole(entityCharacter(span.name));
  if (span.kind === 'wiki') return whole(span.link[isAttachment(span.link) ? 'target' : 'label']);
  if (span.kind === 'maths' || left === 0) return [];
  const breaks = span.kind === 'code' ? [...text.slice(from, to).matchAll(/\n/g)] : [];
  const size = span.kind === 'image' && IMAGE_SIZE.exec(text.slice(from, to - right))?.[0];
  const end = right + (size ? size.length : 0);
  return [
    { at: from, remove: left, insert: '' },
    ...breaks.map(({ index }) => ({ at: from + index, remove: 1, insert: ' ' })),
    { at: to - end, remove: end, insert: '' },
  ];
}

/** What turns a text with these spans into its words, in order. Maths stays as it is written. */
function unmarking(text: string, spans: Span[]): Splice[] {
  return spans
    .flatMap((span) => splicesOf(span, text))
    .filter(({ remove }) => remove > 0)
    .sort((a, b) => a.at - b.at);
}

export function shownText(passage: Passage, definitions?: Definitions): string {
  if (passage.block.kind === 'table') {
    const cells = cellsOfRow(passage).map((cell) => shownText(cell, definitions).trim());
    return cells.filter(Boolean).join(' · ');
  }
  return applyInOrder(
    passage.text,
    unmarking(passage.text, spansOf({ ...passage, at: 0 }, definitions)),
  );
}

export interface ShownLine {
  text: string;
  /** From an offset in the line to one in `text`, and back. */
  toShown(at: number): number;
  toSource(at: number): number;
}

/** A stretch of markdown without its inline marks, for matching words and pointing at their source. */
export function shownLine(source: string): ShownLine {
  const splices = unmarking(source, readInline(source));
  let shift = 0;
  const swaps = splices.map(({ at, remove, insert }) => {
    const swap = {
      source: [at, at + remove],
      shown: [at + shift, at + shift + insert.length],
    } as const;
    shift += insert.length - remove;
    return swap;
  });
  const mapping = (from: 'source' | 'shown', to: 'source' | 'shown') => (at: number) => {
    let [low, high] = [0, swaps.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((swaps[middle]?.[from][0] ?? 0) <= at) low = middle + 1;
      else high = middle;
    }
    const swap = swaps[low - 1];
    if (!swap) return at;
    return at < swap[from][1] ? swap[to][0] : swap[to][1] + at - swap[from][1];
  };
  return {
    text: applyInOrder(source, splices),
    toShown: mapping('source', 'shown'),
    toSource: mapping('shown', 'source'),
  };
}
