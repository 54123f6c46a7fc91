import type { Block } from './blocks';
import { boxOfLine } from './spans';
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

export const isTicked = (box: string): boolean => /x/i.test(box);

/** The task that a line holds, with `at` counted from the start of the line. */
export function taskOfLine(line: string, block: Block): Task | undefined {
  const box = boxOfLine(line, block);
  if (!box) return undefined;
  const label = line.slice(block.start + box.length).trim();
  return { at: block.start, box, done: isTicked(box), label };
}

/** Ticks or clears a task. Only the inside of the box changes, so edits to its label merge. */
export function toggleTask({ at, box, done }: Task): Splice[] {
  return [{ at: at + 1, remove: box.length - 2, insert: done ? ' ' : 'x' }];
}
