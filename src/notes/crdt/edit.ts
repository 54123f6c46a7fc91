import { applySplices, splitsPair, type Splice } from '../splice';
import { normalizeText } from '../text';
import { counterOf, EMPTY_VERSION } from './version';
import type { Fields, Meta, Run, Version } from './version';

/** Who makes an edit, and the rank that the result takes. */
export interface Author {
  writer: string;
  rank: number;
}

/** The runs that label the characters from `from` up to `to`. */
function sliceRuns(runs: readonly Run[], from: number, to: number): Run[] {
  const slice: Run[] = [];
  let start = 0;
  for (const run of runs) {
    if (start >= to) break;
    const skipped = Math.max(0, from - start);
    const length = Math.min(run.length, to - start) - skipped;
    if (length === run.length) slice.push(run);
    else if (length > 0) slice.push({ writer: run.writer, offset: run.offset + skipped, length });
    start += run.length;
  }
  return slice;
}

function joinRuns(left: Run[], right: Run[]): Run[] {
  const [last, first] = [left.at(-1), right[0]];
  if (!last || last.writer !== first?.writer || last.offset + last.length !== first.offset) {
    return left.concat(right);
  }
  return left.slice(0, -1).concat({ ...last, length: last.length + first.length }, right.slice(1));
}

/** A merge may cut at any edit's edge, so no edge may lie inside a surrogate pair. */
function widen(text: string, { at, remove, insert }: Splice): Splice {
  const end = at + remove;
  if (at < 0 || remove < 0 || end > text.length) {
    throw new RangeError(`An edit from ${at} to ${end} lies outside a text of ${text.length}.`);
  }
  const from = splitsPair(text, at) ? at - 1 : at;
  const to = splitsPair(text, end) ? end + 1 : end;
  const whole = text.slice(from, at) + insert + text.slice(end, to);
  return { at: from, remove: to - from, insert: normalizeText(whole) };
}

function withFields(meta: Meta, fields: Fields, rank: number): Meta {
  const set = Object.entries(fields).filter(([, value]) => value !== undefined);
  return { ...meta, ...Object.fromEntries(set.map(([name, value]) => [name, [value, rank]])) };
}

/** The version after an edit. With no splices it is still an edit, and so travels. */
export function editVersion(
  base: Version,
  splices: readonly Splice[],
  { writer, rank }: Author,
  fields: Fields = {},
): Version {
  let { runs, text } = base;
  const start = counterOf(base.vector, writer);
  let offset = start;
  for (const given of splices) {
    const splice = widen(text, given);
    const { length } = splice.insert;
    const before = joinRuns(
      sliceRuns(runs, 0, splice.at),
      length > 0 ? [{ writer, offset, length }] : [],
    );
    runs = joinRuns(before, sliceRuns(runs, splice.at + splice.remove, Infinity));
    text = applySplices(text, [splice]);
    offset += length;
  }
  return {
    rank,
    vector: { ...base.vector, [writer]: Math.max(offset, start + 1) },
    runs,
    text,
    deleted: false,
    meta: withFields(base.meta, fields, rank),
  };
}

/** `text` typed afresh: on nothing, or on a tombstone, whose old labels must not come back. */
export function typedVersion(
  text: string,
  author: Author,
  fields: Fields = {},
  over: Version = EMPTY_VERSION,
): Version {
  return editVersion(over, [{ at: 0, remove: over.text.length, insert: text }], author, fields);
}

export function tombstoneOf(version: Version, author: Author): Version {
  const { vector, rank } = editVersion(version, [], author);
  return { ...EMPTY_VERSION, vector, rank, deleted: true };
}
