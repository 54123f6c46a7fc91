import { blockLines } from './block-lines';
import { taskOfLine, type Task } from './task';

export { toggleTask, type Task } from './task';

/** The tasks outside code and comments, in source order. */
export function findTasks(text: string): Task[] {
  if (!/\[[ x]+\]/i.test(text)) return [];
  const tasks: Task[] = [];
  for (const line of blockLines(text)) {
    const task = taskOfLine(line.text, line.block);
    if (task) tasks.push({ ...task, at: line.at + task.at });
  }
  return tasks;
}
