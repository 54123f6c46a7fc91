import { groupBy } from '../../base/group-by';
import { runReader } from '../crdt/runs';
import type { Version } from '../crdt/version';
import { findTasks, type Task } from '../syntax/tasks';

// An offset names another task after an edit above it, and words cannot tell twins apart. The
// labels that characters carry for merging do neither, so they say which task is which.

export interface TracedTask extends Task {
  /** The labels of the box's `[`, and of the first and last character of the words. */
  trace: { box: string; first?: string; last?: string };
}

export function traceTasks({ text, runs }: Version): TracedTask[] {
  const read = runReader(runs);
  let passed = 0;
  let latest = '';
  /** For offsets that never fall. */
  function labelAt(at: number): string {
    const run = read(at + 1 - passed).at(-1);
    passed = at + 1;
    if (run) latest = `${run.writer} ${run.offset + run.length - 1}`;
    return latest;
  }
  return findTasks(text).map((task) => {
    const box = labelAt(task.at);
    if (!task.label) return { ...task, trace: { box } };
    const from = text.indexOf(task.label, task.at + task.box.length);
    const [first, last] = [labelAt(from), labelAt(from + task.label.length - 1)];
    return { ...task, trace: { box, first, last } };
  });
}

/** What has become of each earlier task. One that is gone, or that could be either of two, is left out. */
export function followTasks<Earlier extends TracedTask>(
  earlier: Earlier[],
  later: TracedTask[],
): Map<Earlier, TracedTask> {
  const found = new Map<Earlier, TracedTask>();
  const unclaimed = new Set(later);

  function pairBy(signOf: (task: TracedTask) => string | undefined) {
    const lost = earlier.filter((task) => !found.has(task));
    const candidates = groupBy([...unclaimed], signOf);
    for (const [sign, [task, twin]] of groupBy(lost, signOf)) {
      const [match, rival] = sign === undefined ? [] : (candidates.get(sign) ?? []);
      if (!task || !match || twin || rival) continue;
      found.set(task, match);
      unclaimed.delete(match);
    }
  }

  pairBy(({ trace, label }) => `${trace.box} ${label}`);
  // Moving a line, or undoing its deletion, types it afresh.
  pairBy(({ label }) => label);
  // What is left may have had its words edited. Not into those of another task, though: deleting
  // a line can leave its box and first letters in front of the rest of the next.
  const known = new Set(earlier.map(({ label }) => label));
  for (const task of unclaimed) if (known.has(task.label)) unclaimed.delete(task);
  pairBy(({ trace }) => trace.first && `${trace.box} ${trace.first}`);
  pairBy(({ trace }) => trace.last && `${trace.box} ${trace.last}`);
  return found;
}
