import { groupBy } from '../../base/group-by';
import type { Version } from '../../notes/crdt/version';
import { dayOf } from '../../notes/days/day';
import { isTemplate } from '../../notes/days/template';
import type { Summary } from '../../notes/summary';
import { toggleTask } from '../../notes/syntax/tasks';
import { dueDayOf } from '../../notes/tasks/due-day';
import { followTasks, traceTasks, type TracedTask } from '../../notes/tasks/follow-tasks';
import { orderSlots, type Slot } from '../../notes/tasks/task-order';
import { isOpen } from '../../notes/tasks/task-summary';
import type { Head } from '../db/schema';
import type { Store } from '../db/store';
import { changeNotes, foldEdits } from '../edits/change-notes';
import { readHeads } from './heads';
import { editNote } from './note-commands';
import { allSummaries, readSummaries } from './summaries';

/** Names a task for as long as an index lives, whatever is edited around it. */
export interface TaskName {
  id: string;
  key: number;
}

interface KeyedTask extends TracedTask {
  key: number;
  day?: string;
}

export interface ListedTask extends Slot, TaskName {
  title: string;
  label: string;
  done: boolean;
}

interface ReadNote {
  stamp: number;
  tasks: KeyedTask[];
  byDay: Map<string | undefined, KeyedTask[]>;
}

const NOTES_A_READ = 25;

/**
 * The open tasks of all notes, in order. Summaries give the order, so only the notes whose tasks are
 * asked for are read. Calls must not overlap.
 */
export class TaskIndex {
  private readonly notes = new Map<string, Summary>();
  private readonly read = new Map<string, ReadNote>();
  /** By note, the keys of tasks that were ticked here. They stay listed, so that a slip can be undone. */
  private readonly touched = new Map<string, Set<number>>();
  private lastKey = 0;

  constructor(private readonly store: Store) {}

  get count(): number {
    return [...this.notes.values()].reduce((sum, { openTasks }) => sum + openTasks, 0);
  }

  async load(): Promise<void> {
    await foldEdits(this.store);
    for (const summary of await allSummaries(this.store)) this.take(summary);
  }

  async refresh(ids: string[]): Promise<void> {
    const summaries = await readSummaries(this.store, ids);
    const listed = new Set(summaries.filter((it) => this.take(it)).map(({ id }) => id));
    for (const id of ids) if (!listed.has(id)) this.notes.delete(id);
  }

  /** False if the note has nothing to list. A template's tasks are only patterns for others. */
  private take(summary: Summary): boolean {
    const { id, openTasks, archived } = summary;
    if (!(openTasks > 0 || this.touched.has(id)) || archived || isTemplate(summary)) return false;
    // A tick changes the note's date, which must not move its rows from under the pointer.
    const { modified } = this.notes.get(id) ?? summary;
    this.notes.set(id, { ...summary, modified });
    return true;
  }

  private keep({ id, stamp, version }: Head): void {
    const traced = traceTasks(version);
    const followed = followTasks(this.read.get(id)?.tasks ?? [], traced);
    const keys = new Map([...followed].map(([earlier, later]) => [later, earlier.key]));
    const tasks = traced.map((task) => ({
      ...task,
      key: keys.get(task) ?? ++this.lastKey,
      day: dueDayOf(task.label),
    }));
    this.read.set(id, { stamp, tasks, byDay: groupBy(tasks, ({ day }) => day) });
  }

  private async readChanged(ids: string[]): Promise<void> {
    const isStale = (id: string) =>
      (this.read.get(id)?.stamp ?? 0) < (this.notes.get(id)?.stamp ?? 0);
    for (const head of await readHeads(this.store, [...new Set(ids)].filter(isStale))) {
      this.keep(head);
    }
  }

  private slots(): Slot[] {
    const notes = [...this.notes.values()].map(({ id, modified, dueDays = [] }) => {
      // A summary no longer has the day of a task that has been ticked.
      const readDays = this.touched.has(id) ? this.read.get(id)?.byDay.keys() : undefined;
      return { id, modified, days: new Set([...dueDays, ...(readDays ?? []), undefined]) };
    });
    return orderSlots(notes, dayOf(new Date(this.store.now())));
  }

  private tasksIn(slot: Slot): ListedTask[] {
    const { id, day } = slot;
    const title = this.notes.get(id)?.title ?? '';
    return (this.read.get(id)?.byDay.get(day) ?? [])
      .filter((task) => isOpen(task) || this.touched.get(id)?.has(task.key))
      .map(({ key, label, done }) => ({ ...slot, title, key, label, done }));
  }

  async first(count: number): Promise<ListedTask[]> {
    await this.readChanged([...this.touched.keys()]);
    const slots = this.slots();
    let tasks: ListedTask[] = [];
    for (let at = 0; at < slots.length && tasks.length < count; at += NOTES_A_READ) {
      const some = slots.slice(at, at + NOTES_A_READ);
      await this.readChanged(some.map(({ id }) => id));
      tasks = tasks.concat(some.flatMap((slot) => this.tasksIn(slot)));
    }
    return tasks.slice(0, count);
  }

  /** The task as it stands in any later version of its note. */
  find(name: TaskName, version: Version): TracedTask | undefined {
    const task = this.asListed(name);
    return task && followTasks(this.read.get(name.id)?.tasks ?? [], traceTasks(version)).get(task);
  }

  private asListed({ id, key }: TaskName): KeyedTask | undefined {
    return this.read.get(id)?.tasks.find((it) => it.key === key);
  }

  /** False, with nothing changed, if its note no longer has that task for certain. */
  setDone(name: TaskName, done: boolean): Promise<boolean> {
    const { id, key } = name;
    return changeNotes(this.store, async (batch) => {
      const head = await batch.head(id);
      const task = head && this.find(name, head.version);
      const listed = this.asListed(name);
      if (!task || !listed) return false;
      // "call Ann" made into "call Bob" is the same line, but not what was said to be done.
      if (done && !task.label.includes(listed.label)) return false;
      if (task.done !== done) await editNote(batch, id, () => toggleTask(task));
      this.touched.set(id, (this.touched.get(id) ?? new Set<number>()).add(key));
      return true;
    });
  }
}
