import * as v from 'valibot';
import { flawOf } from './check-version';
import { counterOf, type Meta, type Run, type Version } from './version';

/** A version as the JSON inside a record. docs/internals/formats.md describes each field. */
export interface Wire {
  t: number;
  w: string[];
  c: number[];
  r: [writers: number[], gaps: number[], lengths: number[]];
  x: string;
  d?: 1;
  m?: Meta;
}

/** The bytes are not a valid record, and never will be. */
export class InvalidRecordError extends Error {
  override name = 'InvalidRecordError';

  constructor(flaw: string, options?: ErrorOptions) {
    super(`The record is damaged: ${flaw}.`, options);
  }
}

export function toWire({ rank, vector, runs, text, deleted, meta }: Version): Wire {
  const writers = Object.keys(vector).sort();
  const indexes = new Map(writers.map((writer, index) => [writer, index]));
  const ends = new Map<string, number>();
  const columns: Wire['r'] = [[], [], []];
  for (const { writer, offset, length } of runs) {
    if (length === 0) continue;
    columns[0].push(indexes.get(writer) ?? -1);
    columns[1].push(offset - (ends.get(writer) ?? 0));
    columns[2].push(length);
    ends.set(writer, offset + length);
  }
  const counters = writers.map((writer) => counterOf(vector, writer));
  const wire: Wire = { t: rank, w: writers, c: counters, r: columns, x: text };
  return deleted ? { ...wire, d: 1 } : { ...wire, m: meta };
}

/** Deeper metadata would overflow the stack when it is stored or compared. */
const META_DEPTH = 100;

function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1));
}

const integer = v.pipe(v.number(), v.safeInteger());
const wireSchema = v.object({
  t: integer,
  w: v.array(v.string()),
  c: v.array(integer),
  r: v.array(v.array(integer)),
  x: v.string(),
  d: v.optional(v.literal(1)),
  // Not `v.record`, which drops fields with names such as "constructor". `flawOf` checks the rest.
  m: v.optional(v.custom<Meta>((meta) => isShallow(meta, META_DEPTH))),
});

/** Takes parsed JSON from anywhere. Throws `InvalidRecordError` unless it is a valid version. */
export function fromWire(json: unknown): Version {
  const parsed = v.safeParse(wireSchema, json, { abortEarly: true });
  if (!parsed.success) {
    const field = parsed.issues[0].path?.[0].key;
    throw new InvalidRecordError(field ? `its field "${field}" is wrong` : 'it holds no note');
  }
  const { t, w, c, r, x, d, m } = parsed.output;
  if (w.length !== c.length || new Set(w).size !== w.length) {
    throw new InvalidRecordError('its writers and counters do not pair up');
  }
  const version: Version = {
    rank: t,
    vector: Object.fromEntries(c.map((counter, index) => [w[index], counter])),
    runs: runsOf(r, w),
    text: x,
    deleted: d === 1,
    meta: d === 1 || m === undefined ? {} : m,
  };
  const flaw = flawOf(version);
  if (flaw) throw new InvalidRecordError(flaw);
  return version;
}

function runsOf(columns: number[][], writers: string[]): Run[] {
  const [indexes = [], gaps = [], lengths = [], extra] = columns;
  if (extra || gaps.length !== indexes.length || lengths.length !== indexes.length) {
    throw new InvalidRecordError('its labels are not three columns of one length');
  }
  const ends = new Map<string, number>();
  const runs = lengths.map((length, row) => {
    const writer = writers[indexes[row] ?? -1];
    if (writer === undefined) throw new InvalidRecordError('a label names no writer');
    const offset = (ends.get(writer) ?? 0) + (gaps[row] ?? 0);
    ends.set(writer, offset + length);
    return { writer, offset, length };
  });
  return runs.filter(({ length }) => length !== 0);
}
