import { hashedWriter } from './hashed-writer';
import { isRepair, repairWriter } from './merge-steps/repairs';
import { runReader } from './runs';
import { counterOf, type Run, type Vector, type Version } from './version';

// Where edits collide, a merge keeps one side's lines right below the other's. It hashes the label
// of the line break between them from those lines, so every device that gets the result can tell.

/** Two versions of the same lines. `at` is where the first starts; a line break lies between. */
export interface Pair {
  at: number;
  first: string;
  second: string;
}

/** A pair with its labels, by which it is found again after edits. */
export interface KeptTwice extends Pair {
  firstRuns: Run[];
  secondRuns: Run[];
}

/** A collision of more lines a side than this is kept, but not recognised. */
const MOST_LINES = 24;

const seamOf = (above = '', below = '') => hashedWriter(`${above}\n${below}`);
const placeOf = (seam: string, above: number, below: number) => `between ${seam} ${above} ${below}`;

/** What the label of the line break between two versions is hashed from. */
export const placeBetween = (first: string[], second: string[]) =>
  placeOf(seamOf(first.at(-1), second[0]), first.length, second.length);

const lineStart = (text: string, at: number) => (at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0);

function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

/** The pair around the line break at `at`, if its writer says that there is one. */
function pairAround(text: string, at: number, writer: string): Pair | undefined {
  const seam = seamOf(
    text.slice(lineStart(text, at), at),
    text.slice(at + 1, lineEnd(text, at + 1)),
  );
  for (let above = 1, from = at + 1; above <= MOST_LINES && from > 0; above++) {
    from = lineStart(text, from - 1);
    for (let below = 1, to = at; below <= MOST_LINES && to < text.length; below++) {
      to = lineEnd(text, to + 1);
      if (repairWriter(placeOf(seam, above, below), '\n') !== writer) continue;
      return { at: from, first: text.slice(from, at), second: text.slice(at + 1, to) };
    }
  }
  return undefined;
}

function withLabels(pair: Pair, { runs }: Version): KeptTwice {
  const read = runReader(runs);
  const [, firstRuns = [], , secondRuns = []] = [
    pair.at,
    pair.first.length,
    1,
    pair.second.length,
  ].map(read);
  return { ...pair, firstRuns, secondRuns };
}

/** The first `most` pairs that merges have made in `version` beyond what `seen` covers. */
export function keptTwiceSince(seen: Vector, version: Version, most = Infinity): KeptTwice[] {
  const pairs: KeptTwice[] = [];
  let at = 0;
  for (const run of version.runs) {
    const isNewBreak =
      isRepair(run) && run.offset >= counterOf(seen, run.writer) && version.text[at] === '\n';
    const pair = isNewBreak && pairAround(version.text, at, run.writer);
    if (pair && pairs.push(withLabels(pair, version)) >= most) break;
    at += run.length;
  }
  return pairs;
}

/** The whole lines that hold what is left of `labels`. */
function linesWith(labels: Run[], { runs, text }: Version) {
  let [from, to] = [Infinity, -1];
  let at = 0;
  for (const run of runs) {
    for (const { writer, offset, length } of labels) {
      if (writer !== run.writer) continue;
      const start = Math.max(0, offset - run.offset);
      const end = Math.min(run.length, offset + length - run.offset);
      if (start < end) [from, to] = [Math.min(from, at + start), Math.max(to, at + end)];
    }
    at += run.length;
  }
  return to < 0 ? undefined : { from: lineStart(text, from), to: lineEnd(text, to) };
}

/** Where `text` has exactly these whole lines, nearest to `near`. */
export function findLines(text: string, lines: string, near: number): number | undefined {
  let best: number | undefined;
  for (let at = text.indexOf(lines); lines && at >= 0; at = text.indexOf(lines, at + 1)) {
    const isWhole = (text[at - 1] ?? '\n') === '\n' && (text[at + lines.length] ?? '\n') === '\n';
    if (isWhole && Math.abs(at - near) < Math.abs((best ?? Infinity) - near)) best = at;
  }
  return best;
}

/** The pair in a later version: by its labels, or by its text if it was retyped. */
export function followPair(pair: KeptTwice, version: Version): KeptTwice | undefined {
  const { text } = version;
  const [upper, lower] = [linesWith(pair.firstRuns, version), linesWith(pair.secondRuns, version)];
  if (upper && lower && upper.to + 1 === lower.from) {
    const [first, second] = [text.slice(upper.from, upper.to), text.slice(lower.from, lower.to)];
    return withLabels({ at: upper.from, first, second }, version);
  }
  const at = findLines(text, `${pair.first}\n${pair.second}`, pair.at);
  return at === undefined ? undefined : withLabels({ ...pair, at }, version);
}
