import type { Run, Version } from './version';

/** Part of a run, cut so that the other version has either all of it or none. */
export interface Piece extends Run {
  /** The same on both sides for the same characters. */
  label: string;
  /** Where it starts in its version's text. */
  at: number;
}

/** Cuts both versions' runs at every run boundary of either, and at both sides' counters. */
export function cutAlike(a: Version, b: Version): [Piece[], Piece[]] {
  const points = new Map<string, Set<number>>();
  const mark = (writer: string, offset: number) =>
    points.set(writer, (points.get(writer) ?? new Set<number>()).add(offset));
  for (const { runs, vector } of [a, b]) {
    for (const [writer, counter] of Object.entries(vector)) mark(writer, counter);
    for (const { writer, offset, length } of runs) {
      mark(writer, offset);
      mark(writer, offset + length);
    }
  }

  const nextCuts = new Map<string, Map<number, number | undefined>>();
  for (const [writer, offsets] of points) {
    const sorted = [...offsets].sort((one, other) => one - other);
    nextCuts.set(writer, new Map(sorted.map((offset, index) => [offset, sorted[index + 1]])));
  }

  const cut = ({ runs }: Version) => {
    const pieces: Piece[] = [];
    let at = 0;
    for (const { writer, offset: start, length: runLength } of runs) {
      const end = start + runLength;
      for (let offset = start; offset < end;) {
        const length = (nextCuts.get(writer)?.get(offset) ?? end) - offset;
        pieces.push({ writer, offset, length, at, label: `${offset} ${writer}` });
        offset += length;
        at += length;
      }
    }
    return pieces;
  };
  return [cut(a), cut(b)];
}

export function textOf({ text }: Version, { at, length }: Piece): string {
  return text.slice(at, at + length);
}
