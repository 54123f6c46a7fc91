import { applySplices, splitsPair, type Splice } from '../splice';
import { normalizeText } from '../text';
import { hashedWriter } from './hashed-writer';
import { narrow } from './narrow';
import { appendRuns, runReader } from './runs';
import { counterOf, EMPTY_VERSION } from './version';
import type { Fields, Meta, Version } from './version';

/** Who makes an edit, and the rank that the result takes. */
export interface Author {
  writer: string;
  rank: number;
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

/**
 * The version after an edit. With no splices it is still an edit, and so travels. Words that a
 * replacement leaves as they were keep their labels, or a merge would take them for new text.
 */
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
    const read = runReader(runs);
    runs = read(splice.at);
    for (const step of narrow(text.slice(splice.at, splice.at + splice.remove), splice.insert)) {
      const { length } = step.insert;
      appendRuns(runs, [...read(step.keep), { writer, offset, length }]);
      read(step.remove);
      offset += length;
    }
    appendRuns(runs, read(Infinity));
    text = applySplices(text, [splice]);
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

/** A deleted note's text, under a writer hashed from it: restored on two devices, it appears once. */
export function restoredVersion(
  text: string,
  author: Author,
  fields: Fields = {},
  over?: Version,
): Version {
  const typed = typedVersion(
    text,
    { ...author, writer: hashedWriter(`restored\n${text}`) },
    {},
    over,
  );
  return editVersion(typed, [], author, fields);
}

export function tombstoneOf(version: Version, author: Author): Version {
  const { vector, rank } = editVersion(version, [], author);
  return { ...EMPTY_VERSION, vector, rank, deleted: true };
}
