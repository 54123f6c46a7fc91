import { blockLines, type Block } from './blocks';
import type { Splice } from '../splice';

export interface Task {
  /** The offset of the box's `[`. */
  at: number;
  /** The box as written, brackets included. */
  box: string;
  done: boolean;
  /** The rest of the line, as markdown. */
  label: string;
}

// Two devices that tick or clear one box while apart merge to `[xx]` or `[  ]`: still one box.
const BOX = /\[[ xX]+\](?=[ \t]|$)/y;

/** The task that a line holds, with `at` counted from the start of the line. */
export function taskOfLine(line: string, block: Block): Task | undefined {
  if (!block.item || block.kind !== 'text') return undefined;
  BOX.lastIndex = block.start;
  const box = BOX.exec(line)?.[0];
  if (!box) return undefined;
  const label = line.slice(block.start + box.length).trim();
  return { at: block.start, box, done: /x/i.test(box), label };
}

/** The tasks outside code, in source order. */
export function findTasks(text: string): Task[] {
  if (!/\[[ x]+\]/i.test(text)) return [];
  const tasks: Task[] = [];
  for (const line of blockLines(text)) {
    const task = taskOfLine(line.text, line.block);
    if (task) tasks.push({ ...task, at: line.at + task.at });
  }
  return tasks;
}

/** Ticks or clears a task. Only the inside of the box changes, so edits to its label merge. */
export function toggleTask({ at, box, done }: Task): Splice[] {
  return [{ at: at + 1, remove: box.length - 2, insert: done ? ' ' : 'x' }];
}
