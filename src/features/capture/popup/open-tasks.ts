import { ref } from 'vue';
import { findTasks, toggleTask, type Task } from '../../../notes/syntax/tasks';
import { plainLine, UNTITLED } from '../../../notes/syntax/title';
import { changeNotes, foldEdits } from '../../../storage/edits/change-notes';
import { readCurrentHead } from '../../../storage/edits/draft';
import { editNote } from '../../../storage/notes/note-commands';
import type { Store } from '../../../storage/db/store';
import { allSummaries } from '../../../storage/notes/summaries';

const TASKS_A_PAGE = 100;

export interface TaskRow {
  /** Names the task through edits elsewhere in its note, which an offset would not. */
  key: string;
  words: string;
  done: boolean;
}

export interface TaskGroup {
  id: string;
  title: string;
  rows: TaskRow[];
}

function keyedTasks(noteId: string, text: string): (Task & { key: string })[] {
  const seen = new Map<string, number>();
  return findTasks(text).map((task) => {
    const twins = seen.get(task.label) ?? 0;
    seen.set(task.label, twins + 1);
    return { ...task, key: `${noteId} ${twins} ${task.label}` };
  });
}

export function useOpenTasks(store: Store) {
  const count = ref<number>();
  const groups = ref<TaskGroup[]>([]);
  const hasMore = ref(false);
  /** A task ticked here stays in view, and in its place, so that a slip can be undone. */
  const touched = new Set<string>();
  const touchedNotes = new Set<string>();
  let limit = TASKS_A_PAGE;
  let latest = 0;

  async function load(): Promise<void> {
    const turn = ++latest;
    await foldEdits(store);
    const shownAt = new Map(
      groups.value.map(({ id }, index) => [id, touchedNotes.size ? index : -1]),
    );
    const place = (id: string) => shownAt.get(id) ?? (touchedNotes.size ? shownAt.size : -1);
    const notes = (await allSummaries(store))
      .filter(({ id, openTasks }) => openTasks > 0 || touchedNotes.has(id))
      .sort((a, b) => place(a.id) - place(b.id) || b.modified - a.modified);
    const next: TaskGroup[] = [];
    let room = limit;
    for (const { id, title } of notes) {
      if (room === 0) break;
      const rows = keyedTasks(id, (await readCurrentHead(store, id))?.version.text ?? '')
        .filter(({ key, done }) => !done || touched.has(key))
        .slice(0, room)
        .map(({ key, label, done }) => ({
          key,
          done,
          words: plainLine(label) || label || 'Empty task',
        }));
      room -= rows.length;
      if (rows.length > 0) next.push({ id, title: title || UNTITLED, rows });
    }
    if (turn !== latest) return;
    groups.value = next;
    count.value = notes.reduce((sum, { openTasks }) => sum + openTasks, 0);
    hasMore.value =
      count.value > next.flatMap(({ rows }) => rows).filter(({ done }) => !done).length;
  }

  async function setDone(noteId: string, row: TaskRow, done: boolean): Promise<void> {
    touched.add(row.key);
    touchedNotes.add(noteId);
    row.done = done;
    // A reading that began before this click would put the box back for a moment.
    latest++;
    try {
      await changeNotes(store, (batch) =>
        editNote(batch, noteId, (text) => {
          const task = keyedTasks(noteId, text).find(({ key }) => key === row.key);
          if (!task) throw new Error('That task has just been changed in its note.');
          return task.done === done ? [] : toggleTask(task);
        }),
      );
    } catch (error) {
      row.done = !done;
      throw error;
    }
  }

  function showMore(): Promise<void> {
    limit += TASKS_A_PAGE;
    return load();
  }

  return { count, groups, hasMore, load, setDone, showMore };
}
