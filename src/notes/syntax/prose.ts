import { blockLines, isCode, type Line } from './blocks';

/** The inline code of a line, marks included, as [from, to] in order. */
export function codeSpans(line: string): [number, number][] {
  if (!line.includes('`')) return [];
  const runs = Array.from(line.matchAll(/`+/g), (run) => ({ at: run.index, size: run[0].length }));
  // Knowing which runs never close keeps the search for the closing one linear.
  const lastOfSize = new Map(runs.map((run) => [run.size, run]));
  const spans: [number, number][] = [];
  let open: (typeof runs)[number] | undefined;
  for (const run of runs) {
    if (run.size === open?.size) {
      spans.push([open.at, run.at + run.size]);
      open = undefined;
    } else if (!open && line[run.at - 1] !== '\\' && lastOfSize.get(run.size) !== run) open = run;
  }
  return spans;
}

/** The line with each character of its inline code turned into a backtick, so offsets hold. */
export function maskCode(line: string): string {
  let masked = '';
  for (const [from, to] of codeSpans(line)) {
    masked += line.slice(masked.length, from) + '`'.repeat(to - from);
  }
  return masked + line.slice(masked.length);
}

/** The lines outside code blocks that hold any text, with their inline code masked. */
export function* proseLines(text: string): Generator<Line> {
  for (const { at, text: line, block } of blockLines(text)) {
    if (block.kind !== 'blank' && !isCode(block)) yield { at, text: maskCode(line) };
  }
}
