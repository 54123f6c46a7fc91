import { counterOf, type Run, type Vector, type Version } from './version';

type Unchecked = Record<string, unknown>;

const isObject = (value: unknown): value is Unchecked =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

const isField = (entry: unknown) =>
  Array.isArray(entry) && entry.length === 2 && Number.isSafeInteger(entry[1]);

const isRun = (run: unknown): run is Run =>
  isObject(run) && typeof run.writer === 'string' && isCount(run.offset) && isCount(run.length);

/** Whether `value` is a valid version. Written by hand because it runs when a tab opens. */
export function checkVersion(value: unknown): value is Version {
  return flawOf(value) === undefined;
}

/** Why `value` is not a valid version, or undefined if it is one. */
export function flawOf(value: unknown): string | undefined {
  if (!isObject(value)) return 'it is not a version of a note';
  const { rank, vector, runs, text, deleted, meta } = value;
  if (!Number.isSafeInteger(rank)) return 'its rank is not a whole number';
  if (!isObject(vector) || !Object.values(vector).every(isCount)) return 'its counters are wrong';
  if (!isObject(meta) || !Object.values(meta).every(isField)) return 'its metadata is wrong';
  if (typeof text !== 'string') return 'it has no text';
  if (!text.isWellFormed() || text.includes('\r')) return 'its text is not normalised';
  if (typeof deleted !== 'boolean' || (deleted && text)) return 'its deletion mark is wrong';
  if (!Array.isArray(runs) || !Array.from(runs).every(isRun)) return 'its labels are malformed';
  return flawOfRuns(runs, vector as Vector, text.length);
}

function flawOfRuns(runs: Run[], vector: Vector, textLength: number): string | undefined {
  if (runs.reduce((sum, run) => sum + run.length, 0) !== textLength) {
    return 'its labels do not cover its text';
  }
  const ends = new Map<string, number>();
  for (const { writer, offset, length } of runs.toSorted((a, b) => a.offset - b.offset)) {
    if (length === 0) continue;
    if (offset < (ends.get(writer) ?? 0)) return 'its labels overlap';
    if (offset + length > counterOf(vector, writer)) return 'a label lies past its counter';
    ends.set(writer, offset + length);
  }
  return undefined;
}
