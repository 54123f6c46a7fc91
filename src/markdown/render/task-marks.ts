// Before parsing, each task's box is swapped for a mark that holds its number. A checkbox then
// names its own source, even in a text where marked and `findTasks` see different blocks.
import type { Task } from '../../notes/syntax/tasks';

/** Noncharacters, which Unicode sets aside for a program's private use. */
export const TASK_MARK = /\ufdd0(\d+)\ufdd1/g;

export function markTasks(text: string, tasks: readonly Task[]): string {
  const clean = text.replaceAll('\ufdd0', '\ufffd');
  let marked = '';
  let from = 0;
  for (const [index, { at, box }] of tasks.entries()) {
    marked += `${clean.slice(from, at)}\ufdd0${index}\ufdd1`;
    from = at + box.length;
  }
  return marked + clean.slice(from);
}

export function unmarkTasks(text: string, tasks: readonly Task[]): string {
  return text.replace(TASK_MARK, (_mark, index: string) => tasks[Number(index)]?.box ?? '');
}
