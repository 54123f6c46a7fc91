import { findTasks, type Task } from '../syntax/tasks';
import { dueDayOf } from './due-day';

export interface TaskSummary {
  openTasks: number;
  /** The days on which its open tasks are due. Absent if there are none. */
  dueDays?: string[];
}

/** A box with no words, as a template leaves it, is nothing to do yet. */
export const isOpen = ({ done, label }: Task): boolean => !done && label !== '';

export function summarizeTasks(text: string): TaskSummary {
  const open = findTasks(text).filter(isOpen);
  const dueDays = [...new Set(open.flatMap(({ label }) => dueDayOf(label) ?? []))];
  return { openTasks: open.length, ...(dueDays.length > 0 && { dueDays }) };
}
