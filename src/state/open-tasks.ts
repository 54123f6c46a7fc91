import { computed, shallowReactive, shallowRef } from 'vue';
import { counted } from '../base/counted';
import { plainLine, UNTITLED } from '../notes/syntax/title';
import type { SectionName } from '../notes/tasks/task-order';
import { onStoreChange, type Store } from '../storage/db/store';
import { TaskIndex, type ListedTask, type TaskName } from '../storage/notes/task-index';

const TASKS_A_PAGE = 100;

export interface TaskRow extends TaskName {
  words: string;
  done: boolean;
}

/** Rows of one note that follow each other. */
interface TaskGroup {
  key: string;
  id: string;
  title: string;
  rows: TaskRow[];
}

interface TaskSection {
  name: SectionName;
  groups: TaskGroup[];
}

/**
 * The list of open tasks behind the popup and the new tab, kept current until `stop`.
 * `beforeWriting` stores what has been typed in this page.
 */
export function createOpenTasks(
  store: Store,
  onFailure: (error: unknown) => void,
  beforeWriting?: () => Promise<void>,
) {
  const index = new TaskIndex(store);
  const count = shallowRef<number>();
  const listed = shallowRef<ListedTask[]>([]);
  const hasMore = shallowRef(false);
  /** By key, what a box shows from its click until the note has it. */
  const clicked = shallowReactive(new Map<number, { done: boolean }>());
  /** Each click that was stored and has not been undone, oldest first. */
  const clicks: { task: TaskName; done: boolean }[] = [];
  const changed = new Set<string>();
  const wordsByLabel = new Map<string, string>();
  let limit = TASKS_A_PAGE;
  let turn = Promise.resolve();

  /** One step at a time, so that an older reading never lands on a newer click. */
  const inTurn = (step: () => Promise<unknown>) =>
    (turn = turn.then(step).then(() => undefined, onFailure));

  async function update() {
    // Also after a first reading that failed, or only the changed notes would be listed.
    if (count.value === undefined) await index.load();
    const ids = [...changed];
    changed.clear();
    await index.refresh(ids);
    const tasks = await index.first(limit + 1);
    listed.value = tasks.slice(0, limit);
    hasMore.value = tasks.length > limit;
    count.value = index.count;
  }

  function wordsOf(label: string): string {
    const words = wordsByLabel.get(label) ?? (plainLine(label) || label || 'Empty task');
    wordsByLabel.set(label, words);
    return words;
  }

  const sections = computed(() => {
    const all: TaskSection[] = [];
    for (const { section: name, day, id, title, key, label, done } of listed.value) {
      let section = all.at(-1);
      if (section?.name !== name) all.push((section = { name, groups: [] }));
      let group = section.groups.at(-1);
      if (group?.id !== id) {
        group = { key: `${id} ${day}`, id, title: title || UNTITLED, rows: [] };
        section.groups.push(group);
      }
      group.rows.push({ id, key, words: wordsOf(label), done: clicked.get(key)?.done ?? done });
    }
    return all;
  });

  async function write(task: TaskName, done: boolean): Promise<void> {
    await beforeWriting?.();
    const isFound = await index.setDone(task, done);
    changed.add(task.id);
    await update();
    if (!isFound) throw new Error('That task has been changed in its note, so it was left alone.');
  }

  function setDone({ id, key }: TaskName, done: boolean): Promise<void> {
    const click = { task: { id, key }, done };
    clicked.set(key, click);
    return inTurn(async () => {
      try {
        await write(click.task, done);
        clicks.push(click);
      } finally {
        if (clicked.get(key) === click) clicked.delete(key);
      }
    });
  }

  const undoLast = () =>
    inTurn(async () => {
      const last = clicks.pop();
      if (last) await write(last.task, !last.done);
    });

  /** The tasks that this list has left ticked, once every click is stored. */
  async function ticked(): Promise<TaskName[]> {
    await turn;
    const latest = new Map(clicks.map((click) => [click.task.key, click]));
    return [...latest.values()].filter(({ done }) => done).map(({ task }) => task);
  }

  function showMore(): Promise<void> {
    limit += TASKS_A_PAGE;
    return inTurn(update);
  }

  const loaded = inTurn(update);
  const stop = onStoreChange(({ notes = [] }) => {
    for (const id of notes) changed.add(id);
    void inTurn(async () => changed.size > 0 && update());
  });

  return { index, loaded, count, sections, hasMore, setDone, undoLast, ticked, showMore, stop };
}

export type OpenTasks = ReturnType<typeof createOpenTasks>;

export const countInWords = (count: number): string =>
  count > 0 ? counted(count, 'open task') : 'No open tasks';
