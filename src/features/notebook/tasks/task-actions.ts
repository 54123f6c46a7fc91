import { nextTick } from 'vue';
import { counted } from '../../../base/counted';
import { runBulk } from '../../../state/bulk-actions';
import type { Notebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import type { OpenTasks } from '../../../state/open-tasks';
import type { TaskName } from '../../../storage/notes/task-index';
import { focusNote, page, uncoverNote } from '../page';
import { NOT_HERE } from '../routes';

/** Opens a note. With a task, the caret goes to the end of its line. */
export async function openAtTask(
  notebook: Notebook,
  { index }: OpenTasks,
  id: string,
  task?: TaskName,
): Promise<void> {
  const { note, saver } = notebook.open;
  const isOpen = await notebook.openNote(id);
  if (!isOpen) notify({ message: NOT_HERE });
  if (!isOpen || !task) return focusNote();
  await Promise.all([saver.settle(), uncoverNote(notebook)]);
  // The editor may have yet to take the text.
  await nextTick();
  const version = saver.find(id)?.draft.version;
  const found = note.id === id && version?.text === note.text && index.find(task, version);
  if (!found) return notify({ message: 'That task is no longer in this note as it was listed.' });
  const lineBreak = note.text.indexOf('\n', found.at);
  const end = lineBreak < 0 ? note.text.length : lineBreak;
  page.editor?.setPlace({ anchor: end, head: end, scrollTop: 0 });
  page.editor?.reveal(end);
}

/** Once the list has closed, its ticks are one deed with one Undo. */
export async function offerToUntick(notebook: Notebook, tasks: OpenTasks): Promise<void> {
  const ticked = await tasks.ticked();
  if (ticked.length === 0) return;
  async function undo() {
    const isUndone = new Map<string, boolean>();
    for (const task of ticked) {
      const isFound = await tasks.index.setDone(task, false);
      isUndone.set(task.id, isFound && isUndone.get(task.id) !== false);
    }
    return { results: [...isUndone.values()] };
  }
  const message = `Ticked ${counted(ticked.length, 'task')}.`;
  const ids = [...new Set(ticked.map(({ id }) => id))];
  await runBulk(notebook, 'Ticking', async () => ({ message, ids, undo }));
}
