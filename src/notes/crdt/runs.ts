import type { Run } from './version';

/** Adds runs to the end of `runs`, as one run wherever the labels count on. */
export function appendRuns(runs: Run[], more: readonly Run[]): Run[] {
  for (const run of more) {
    const last = runs.at(-1);
    if (last?.writer === run.writer && last.offset + last.length === run.offset) {
      runs[runs.length - 1] = { ...last, length: last.length + run.length };
    } else if (run.length > 0) runs.push(run);
  }
  return runs;
}

/** Reads a text's labels from left to right: each call gives those of the next `count` characters. */
export function runReader(runs: readonly Run[]): (count: number) => Run[] {
  let index = 0;
  let used = 0;
  return (count) => {
    const taken: Run[] = [];
    for (let run = runs[index]; run && count > 0; run = runs[index]) {
      const length = Math.min(count, run.length - used);
      if (length === run.length) taken.push(run);
      else taken.push({ writer: run.writer, offset: run.offset + used, length });
      count -= length;
      used += length;
      if (used === run.length) [index, used] = [index + 1, 0];
    }
    return taken;
  };
}
